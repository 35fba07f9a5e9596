<script setup lang="ts">
import icon from '#resources/icons/icon.svg';
</script>

<template><img :src="icon" alt="" /></template>
