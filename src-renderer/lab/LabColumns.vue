<template>
  <div class="columns">
    <slot name="side" />
    <div class="stack main"><slot /></div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  align-items: start;
  gap: 14px;
}
.main {
  gap: 14px;
}
</style>
