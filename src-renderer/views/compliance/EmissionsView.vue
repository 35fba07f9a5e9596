<script setup lang="ts">
import ViewLayout from '../../components/ViewLayout.vue';
</script>

<template><ViewLayout view="emissions" title="Emissions" /></template>
