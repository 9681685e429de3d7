// `rigtab sim` on a pseudo-terminal, driven through its console.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { rigtab } from "./paths.js";

/** `contents` is "empty", "demo" or "fill". With `baud` the bytes take their real time. `turnaround` is in ms. */
export async function startSimulator(model, { contents = "empty", baud, turnaround } = {}) {
  const flags = ["sim", "--radio", model, "--console"];
  if (contents !== "empty") flags.push(`--${contents}`);
  if (baud) flags.push("--baud", String(baud));
  if (turnaround) flags.push("--turnaround", String(turnaround));
  const child = spawn(rigtab, flags, { stdio: ["pipe", "pipe", "inherit"] });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function nextLine() {
    const { value, done } = await lines.next();
    if (done) throw new Error(`rigtab ${flags.join(" ")} has ended`);
    return value;
  }

  async function tell(command) {
    child.stdin.write(`${command}\n`);
    const answer = JSON.parse(await nextLine());
    if (answer.error) throw new Error(answer.error);
    return answer;
  }

  let lastState;
  return {
    path: await nextLine(),
    /** memories, tuning, settings, complaints, transmitting, times_keyed, memory_writes, … */
    state: async () => lastState ?? tell("state"),
    /** Does on the front panel what this frame would do: `FA014074000;`, or CI-V in hexadecimal. */
    operate: (frame) => tell(`operate ${frame}`),
    scramble: (seed) => tell(`scramble ${seed}`),
    /** Any console line of docs/dev/simulators.md, such as `busy 3000`. */
    tell,
    switchOff: () => tell("off"),
    switchOn: () => tell("on"),
    /** Ends the simulator, which the page sees as a pulled cable. */
    async unplug() {
      if (lastState) return;
      lastState = await tell("state");
      child.stdin.end();
      await exited;
    },
  };
}
