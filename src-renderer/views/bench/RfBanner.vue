<script setup lang="ts">
import NoticeBox from '../../components/NoticeBox.vue';
import { useBench } from './bench-store.ts';

/** Shown above every view, so that RF is never on unnoticed. */
const bench = useBench();
</script>

<template>
  <NoticeBox v-if="bench.run.running && !bench.runsBuiltIn" tone="warning">
    <b>A guided run is switching RF on.</b> Leave the wiring alone.
    <button class="link" @click="bench.run.cancel()">Stop and switch RF off</button>
  </NoticeBox>
  <NoticeBox v-else-if="bench.state.result?.rfWarning" tone="danger">
    <b>{{ bench.state.result.rfWarning }}</b>
    {{ ' ' }}<button class="link" @click="bench.dismissRfWarning()">I have switched it off</button>
  </NoticeBox>
</template>
