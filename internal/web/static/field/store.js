// The phone's own database. Bodies lie apart from their items so that listing the queue loads no photos.

/** @type {Promise<IDBDatabase> | null} */
let opened = null;

/** @returns {Promise<IDBDatabase>} */
function open() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("wagongate-field", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("items", { keyPath: "order", autoIncrement: true });
      request.result.createObjectStore("bodies");
      request.result.createObjectStore("copies");
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Does work in one transaction and returns, once that is on disk, the result of the request that work returned.
 * @param {IDBTransactionMode} mode
 * @param {(stores: Record<"items" | "bodies" | "copies", IDBObjectStore>) => IDBRequest | void} work
 * @returns {Promise<any>}
 */
export async function transact(mode, work) {
  const transaction = await begin(mode).catch(() => {
    // Phones close the connection of a page that was long in the background.
    opened = null;
    return begin(mode);
  });
  return new Promise((resolve, reject) => {
    const store = (/** @type {string} */ name) => transaction.objectStore(name);
    const request = work({ items: store("items"), bodies: store("bodies"), copies: store("copies") });
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @param {IDBTransactionMode} mode */
async function begin(mode) {
  const database = await (opened ??= open());
  return database.transaction(["items", "bodies", "copies"], mode, { durability: "strict" });
}
