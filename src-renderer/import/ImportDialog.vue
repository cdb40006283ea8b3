<script setup lang="ts">
import type { ChosenFile } from '../../src-shared/api/fields'

defineProps<{ files: ChosenFile[] }>()
defineEmits<{ created: [session: string]; close: [] }>()
</script>

<template><div /></template>
