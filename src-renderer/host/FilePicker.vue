<script setup lang="ts">
import FilePickerDialog from './FilePickerDialog.vue';
import { pickerRequest } from './files.ts';
</script>

<template>
  <FilePickerDialog v-if="pickerRequest" :key="pickerRequest.title" :request="pickerRequest" />
</template>
