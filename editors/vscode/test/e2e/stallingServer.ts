// Stands between the editor and the server. A request for results waits for as long as the file STALL exists,
// into which this program then writes its process id. All that the editor sends is also written to STALL.log.
// Usage: node stallingServer.js STALL SERVER [ARGUMENT...]
import { spawn } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const [stall = "", program = "", ...args] = process.argv.slice(2);
const server = spawn(program, args, { stdio: ["pipe", "inherit", "inherit"] });
server.on("exit", (code) => process.exit(code ?? 1));
void forward();

async function forward(): Promise<void> {
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    fs.appendFileSync(`${stall}.log`, chunk);
    if (chunk.includes("ids/results") && fs.existsSync(stall)) {
      fs.writeFileSync(stall, String(process.pid));
      while (fs.existsSync(stall)) await sleep(50);
    }
    server.stdin.write(chunk);
  }
  server.stdin.end();
}
