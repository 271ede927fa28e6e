// The local robust set in JavaScript, with no library. Any subset of the quantities will do.
//
//     certmdp conform -- node examples/implementations/with_node.js
"use strict";

const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const dot = (ws, xs) => sum(ws.map((w, i) => (w === 0 ? 0 : w * xs[i])));

function smax(ws, xs, tau) {
  const top = Math.max(...xs.filter((_, i) => ws[i] > 0));
  if (tau === 0 || top === Infinity) return top;
  return top + tau * Math.log(dot(ws, xs.map((x) => Math.exp((x - top) / tau))));
}

// Solves d(rI − Q) = rρ by Gauss–Jordan elimination. The matrix is diagonally dominant, so it needs no pivoting.
function occupancy({ rates, policy, initial, discount_rate: r }) {
  const q = rates.map((rows, s) => initial.map((_, t) => dot(policy[s], rows.map((row) => row[t]))));
  const m = initial.map((rho, t) => [...q.map((row, s) => (s === t ? r + sum(row) : -row[t])), r * rho]);
  m.forEach((_, k) => {
    m[k] = m[k].map((x) => x / m[k][k]);
    m.forEach((row, i) => {
      if (i !== k) m[i] = row.map((x, j) => x - row[k] * m[k][j]);
    });
  });
  return m.map((row) => row[row.length - 1]);
}

function quantities(c) {
  const d = occupancy(c);
  const term = (p, q) => (p === 0 ? q : q - p + p * Math.log(p / q));
  const ell = c.rates.map((rows, s) =>
    rows.map((row, a) => sum(row.map((p, t) => term(p, c.perturbed.rates[s][a][t])))));
  const out = { occupancy: d, value: dot(d, c.policy.map((pi, s) => dot(pi, c.rewards[s]))) / c.discount_rate };
  out.entropy_rate = ell;
  if ([c.rewards, c.perturbed.rewards].flat(2).every((x) => x === null || x > 0)) {
    const cost = (s) => ell[s].map((x, a) => x - c.discount_rate * Math.log(c.perturbed.rewards[s][a] / c.rewards[s][a]));
    out.local_constraint = dot(d, c.reference.map((mu, s) => smax(mu, cost(s), c.tau)));
  }
  return out;
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  // JSON.stringify would write null for an infinity.
  const finite = (_, x) => (x === Infinity ? "inf" : x);
  console.log(JSON.stringify({ id: request.id, quantities: quantities(request.case) }, finite));
});
