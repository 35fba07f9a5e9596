<template>
  <svg viewBox="0 0 24 24" aria-hidden="true">
    <rect width="24" height="24" rx="5" fill="#1d5fbf" />
    <path d="M9.7 19V5.5M14.3 19V5.5" stroke="#fff" stroke-width="2" stroke-linecap="round" />
    <path d="M5.1 19v-5.5M18.9 19v-5.5" stroke="#ffc266" stroke-width="2" stroke-linecap="round" />
  </svg>
</template>
