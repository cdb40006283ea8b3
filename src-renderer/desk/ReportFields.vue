<script setup lang="ts">
// The amounts of one report, as they are typed.
import { Plus, X } from '@lucide/vue'
import { nextTick, ref, useTemplateRef } from 'vue'
import type { ReportForm } from '#shared/report-form'
import { TERMS } from '#shared/words/glossary'
import FormField from '../ui/FormField.vue'
import TablePager from '../ui/TablePager.vue'

const USERS_A_PAGE = 50
const form = defineModel<ReportForm>({ required: true })
const offset = ref(0)
const list = useTemplateRef('list')

async function addUser(): Promise<void> {
  offset.value = Math.floor(form.value.users.length / USERS_A_PAGE) * USERS_A_PAGE
  form.value.users.push({ id: '', cost: '' })
  await nextTick()
  list.value?.querySelector<HTMLElement>('li:last-child input')?.focus()
}

defineExpose({ addUser })
</script>

<template>
  <div v-if="form.role === 'advertiser'" class="fields">
    <FormField v-slot="{ control }" label="Value" hint="What one user is worth to it."
      ><input v-model="form.value" v-bind="control" inputmode="decimal"
    /></FormField>
    <FormField v-slot="{ control }" label="Capacity" :term="TERMS.slot" hint="How many users it wants."
      ><input v-model="form.capacity" v-bind="control" inputmode="numeric"
    /></FormField>
  </div>
  <fieldset v-else>
    <legend>Users and their costs</legend>
    <ul ref="list">
      <li v-for="(user, place) in form.users.slice(offset, offset + USERS_A_PAGE)" :key="offset + place">
        <input v-model="user.id" :aria-label="`Name of user ${offset + place + 1}`" placeholder="Name (optional)" />
        <input
          v-model="user.cost"
          :aria-label="`Cost of user ${offset + place + 1}`"
          placeholder="Cost"
          inputmode="decimal"
        />
        <button
          type="button"
          class="button quiet icon"
          :aria-label="`Remove user ${offset + place + 1}`"
          @click="form.users.splice(offset + place, 1)"
        >
          <X />
        </button>
      </li>
    </ul>
    <div class="row">
      <button type="button" class="button" @click="addUser"><Plus />Add a user</button>
      <TablePager
        v-if="form.users.length > USERS_A_PAGE || offset > 0"
        v-model="offset"
        class="push"
        :total="form.users.length"
        :page-size="USERS_A_PAGE"
      />
    </div>
  </fieldset>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 1fr 150px auto;
  gap: 8px;
  margin-bottom: 8px;
}
</style>
