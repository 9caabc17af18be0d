// Copies the orders in euros from one gzipped order book to another, holding one order at a time.
//   npx tsx examples/streaming/gzip.ts orders.xml.gz euro-orders.xml.gz
import fs from "node:fs";
import { pipeline } from "node:stream";
import { finished } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { context, shop } from "../../generated/index.js";

async function copyEuroOrders(from: string, to: string): Promise<number> {
  // A pipeline passes an error on to each of its streams, so the reader and the writer hear of it.
  const source = pipeline(fs.createReadStream(from), createGunzip(), () => {});
  const orders = context.stream(source, { select: shop.Order, as: shop.OrderBook, file: from });
  const book = await orders.envelope();

  const gzip = createGzip();
  const file = pipeline(gzip, fs.createWriteStream(to), () => {});
  const writer = context.writer(gzip, book, { indent: 2 });
  let count = 0;
  try {
    for await (const order of orders) {
      if (order.getCurrency() !== "EUR") continue;
      await writer.write(order);
      count++;
    }
    await writer.close();
  } catch (error) {
    writer.abort(error);
    throw error;
  }
  await finished(file);
  return count;
}

const [from, to] = process.argv.slice(2);
try {
  if (!from || !to) throw new Error("usage: gzip.ts FROM.xml.gz TO.xml.gz");
  console.log(`Copied ${await copyEuroOrders(from, to)} orders to ${to}.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
