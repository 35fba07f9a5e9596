<script setup lang="ts">
import StudyField from '../../components/StudyField.vue';

defineProps<{ path: string }>();
</script>

<template><StudyField :path /></template>
