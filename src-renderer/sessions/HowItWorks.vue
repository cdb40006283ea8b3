<template>
  <section class="card stack">
    <h2>How a market runs</h2>
    <ol>
      <li>
        <strong>They arrive</strong>
        <span class="advertiser">Advertisers</span> say what a user is worth to them, and how many they want.
        <span class="mediator">Mediators</span> bring <span class="user">users</span>, each with a cost.
      </li>
      <li>
        <strong>Prices are set</strong>Earlier reports set the prices for later ones, so nobody's report moves its own
        price.
      </li>
      <li><strong>They trade</strong>Those who meet their prices are matched at once, or wait for the other side.</li>
      <li>
        <strong>Mediators forward</strong>Each is told what to pass on to its users. Nobody gains by lying, and you
        never run a deficit.
      </li>
    </ol>
  </section>
</template>

<style scoped>
ol {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 24px;
  color: var(--muted);
  counter-reset: step;
}
strong {
  display: block;
  margin-bottom: 2px;
  color: var(--text);
  counter-increment: step;
}
strong::before {
  content: counter(step) '. ';
}
span {
  color: var(--role);
  font-weight: 550;
}
</style>
