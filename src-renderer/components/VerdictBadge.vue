<script setup lang="ts">
defineProps<{ verdict: string }>();
const TONES: Record<string, string> = {
  pass: 'pass',
  fail: 'fail',
  inconclusive: 'open',
  'conditional pass': 'open',
  'conditional fail': 'open',
};
</script>

<template>
  <span class="badge" :class="TONES[verdict.toLowerCase()]">{{ verdict }}</span>
</template>

<style scoped>
.badge {
  display: inline-block;
  padding: 1px 7px;
  border: 1px solid;
  border-radius: 3px;
  color: var(--muted);
  font-size: 10.5px;
  font-weight: 700;
  letter-spacing: 0.04em;
  text-transform: uppercase;
  white-space: nowrap;
}
.pass {
  background: var(--good-soft);
  color: var(--good);
}
.fail {
  background: var(--bad-soft);
  color: var(--bad);
}
.open {
  background: var(--warn-soft);
  color: var(--warn);
}
</style>
