// Prints a seeded CSV of Weibull(1.7, 1000) lifetimes. Usage: node make_rows.mjs censored|fuzzy|stressed ROWS
const [kind, rows] = [process.argv[2], Number(process.argv[3])];
let state = 1;
const uniform = () => {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
};
const lines = [
  { fuzzy: "low,mode,high", censored: "time,status", stressed: "time,status,celsius,volts" }[kind],
];
for (let i = 0; i < rows; i++) {
  const life = 1 + 1000 * (-Math.log(uniform())) ** (1 / 1.7);
  const end = 1 + 3000 * uniform();
  if (kind === "stressed") {
    const [celsius, volts] = [40 + 60 * uniform(), 10 + 10 * uniform()];
    const t = life * Math.exp(5000 / (celsius + 273.15) - 14.5) * (volts / 15) ** -2;
    lines.push(
      [Math.min(t, end).toFixed(3), Number(t <= end), celsius.toFixed(2), volts.toFixed(3)].join(),
    );
    continue;
  }
  lines.push(
    kind === "fuzzy"
      ? [0.95, 1, 1.07].map((k) => (k * life).toFixed(3)).join()
      : `${Math.min(life, end).toFixed(3)},${life <= end ? 1 : 0}`,
  );
}
console.log(lines.join("\n"));
