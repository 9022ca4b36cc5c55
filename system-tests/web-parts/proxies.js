// Stand-ins for what may lie between a browser and Dimwire. They listen on loopback and forward only to Dimwire.

import { once } from "node:events";
import http from "node:http";
import net from "node:net";

async function listen(server) {
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** Returns the address of a page of another origin. */
export function startOtherSite() {
  const serve = (_, response) =>
    response.writeHead(200, { "Content-Type": "text/html" }).end("<title>Another site</title>");
  return listen(http.createServer(serve));
}

/** A network that can go silent: connections stay open but carry nothing, as after a computer has slept. */
export async function startNetwork(target) {
  const sockets = new Set();
  let silent = false;
  const server = net.createServer((client) => {
    const dimwire = net.connect(target.port, "127.0.0.1");
    for (const [from, to] of [
      [client, dimwire],
      [dimwire, client],
    ]) {
      sockets.add(from);
      from.on("data", (bytes) => silent || to.write(bytes));
      from.on("error", () => {});
      from.on("close", () => silent || to.destroy());
    }
  });
  return {
    address: new URL(target.pathname + target.hash, await listen(server)),
    goSilent() {
      silent = true;
    },
    /** The old connections have lost data, so they are reset. */
    comeBack() {
      for (const socket of sockets) socket.destroy();
      sockets.clear();
      silent = false;
    },
  };
}

/**
 * A reverse proxy that serves Dimwire under /home/. With a login ("user:password") it demands Basic authentication, and
 * with a token it adds that token to every request.
 */
export async function startProxy(target, { login, token }) {
  const proxy = { logins: 0 };
  const server = http.createServer((request, response) => {
    if (login && request.headers.authorization !== `Basic ${btoa(login)}`) {
      proxy.logins++;
      response.writeHead(401, { "WWW-Authenticate": 'Basic realm="home"' }).end();
    } else if (!request.url.startsWith("/home/")) {
      response.writeHead(404).end();
    } else {
      const headers = { ...request.headers, ...(token ? { authorization: `Bearer ${token}` } : {}) };
      const path = request.url.slice("/home".length);
      const options = { host: "127.0.0.1", port: target.port, method: request.method, path, headers, agent: false };
      const forwarded = http.request(options, (answer) => {
        answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      });
      forwarded.on("error", () => response.destroy());
      response.on("close", () => forwarded.destroy());
      request.pipe(forwarded);
    }
  });
  return Object.assign(proxy, { address: new URL("/home/", await listen(server)) });
}
