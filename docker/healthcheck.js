// The image has no curl. It runs the API, a worker or both, and is healthy when one of them is ready.
const probe = async (port) => {
  const response = await fetch(`http://127.0.0.1:${port}/readyz`);
  if (!response.ok) throw new Error(await response.text());
};

await Promise.any([process.env.SSR_PORT, process.env.SSR_WORKER_PORT].map(probe));
