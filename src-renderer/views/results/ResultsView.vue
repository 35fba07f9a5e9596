<script setup lang="ts">
import ViewLayout from '../../components/ViewLayout.vue';
</script>

<template><ViewLayout view="results" title="Results" /></template>
