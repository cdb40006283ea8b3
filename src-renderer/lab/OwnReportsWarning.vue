<script setup lang="ts">
import CalloutBox from '../ui/CalloutBox.vue'
</script>

<template>
  <CalloutBox tone="caution">
    <strong>Tuning on the reports that will run voids truthfulness:</strong> a lie could move α and r, and so the price.
    The session and its exports will say so.
  </CalloutBox>
</template>
