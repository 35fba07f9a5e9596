<script setup lang="ts">
import ViewLayout from '../../components/ViewLayout.vue';
</script>

<template><ViewLayout view="statistics" title="Statistics" /></template>
