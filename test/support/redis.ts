import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { describe, onTestFinished, test } from "vitest";
import { scratch } from "./cli.js";
import { until } from "./studies.js";

/** A suite that needs redis-server. Without one it is skipped, except in CI, where it fails. */
export function describeWithRedis(name, body) {
  if (spawnSync("redis-server", ["--version"]).status === 0) return describe(name, body);
  const advice = "Install it (apt-get install redis-server, or brew install redis).";
  if (process.env.CI === "true") {
    return test(name, () => {
      throw new Error(`redis-server is missing. ${advice}`);
    });
  }
  process.stderr.write(`Skipped the suite "${name}": it needs redis-server. ${advice}\n`);
  return describe.skip(name, body);
}

/** A loopback port that was listening a moment ago, and now is not. */
export async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server of the current test's own. It stores nothing on disk unless `settings` say so. */
export async function startRedis(...settings) {
  const port = await closedPort();
  const args = [
    "--bind",
    "127.0.0.1",
    "--port",
    port,
    "--dir",
    scratch(),
    "--save",
    "",
    ...settings,
  ];
  let server = null;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      let log = "";
      server = spawn("redis-server", args.map(String));
      server.stdout.on("data", (text) => {
        log += text;
      });
      await until(() => log.includes("Ready to accept") || server.exitCode !== null);
      if (server.exitCode !== null) throw new Error(log);
    },
    async kill() {
      if (server.kill("SIGKILL")) await once(server, "exit");
    },
    ask(...command) {
      const options = { encoding: "utf8" };
      const { stdout } = spawnSync(
        "redis-cli",
        ["-h", "127.0.0.1", "-p", `${port}`, ...command],
        options,
      );
      return stdout.split("\n").filter(Boolean);
    },
  };
  onTestFinished(() => redis.kill());
  await redis.start();
  return redis;
}

/** Makes `server` a proxy of `redis` for the current test, and gives its port. */
async function proxy(server, event, redis, rewrite = (reply) => reply) {
  server.on(event, (client) => {
    const upstream = connect(redis.port, "127.0.0.1").setEncoding("latin1");
    client.pipe(upstream).on("data", (reply) => client.write(rewrite(reply), "latin1"));
    for (const socket of [client, upstream]) {
      socket.on("error", () => {}).on("close", () => [client.destroy(), upstream.destroy()]);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** `redis` as it would be if it gave other replies. A rewritten reply must keep its length. */
export async function disguised(redis, rewrite) {
  return { url: `redis://127.0.0.1:${await proxy(createServer(), "connection", redis, rewrite)}` };
}

/** `redis` behind TLS. `names` gets the server name (SNI) of each handshake, or false. */
export async function behindTls(redis) {
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(scratch(), name));
  const request =
    "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], {
    stdio: "pipe",
  });
  const names = [];
  const server = createTlsServer({ key: readFileSync(key), cert: readFileSync(certificate) });
  server.on("secureConnection", ({ servername }) => names.push(servername));
  const port = await proxy(server, "secureConnection", redis);
  return { url: `rediss://localhost:${port}`, certificate, names };
}
