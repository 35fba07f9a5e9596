<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import { COMMANDS, type Command } from '#shared/commands.ts';
import { useCommands } from './commands.ts';

/** Stands in for the native File menu, which a browser does not give a page. */
const { run, isEnabled } = useCommands();
const menu = useTemplateRef('menu');

/** A browser keeps these keys for its own windows and tabs. */
const TAKEN_KEYS = ['CmdOrCtrl+N', 'CmdOrCtrl+W'];
const modifier = navigator.platform.startsWith('Mac') ? 'Cmd' : 'Ctrl';
const keysOf = ({ accelerator = '' }: Command): string =>
  TAKEN_KEYS.includes(accelerator) ? '' : accelerator.replace('CmdOrCtrl', modifier);

function choose({ id }: Command): void {
  menu.value?.hidePopover();
  run(id);
}
</script>

<template>
  <button class="quiet" popovertarget="file-menu">File<ChevronDown /></button>
  <div id="file-menu" ref="menu" popover>
    <button
      v-for="command in COMMANDS.filter((each) => each.menu === 'File')"
      :key="command.id"
      class="quiet"
      :disabled="!isEnabled(command.id)"
      @click="choose(command)"
    >
      {{ command.label }}<span class="muted small push" aria-hidden="true">{{ keysOf(command) }}</span>
    </button>
  </div>
</template>

<style scoped>
[popover] {
  inset: 36px auto auto 152px;
  width: 260px;
  margin: 0;
  padding: 4px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}
[popover] button {
  width: 100%;
  font-weight: 400;
}
</style>
