// The requests. Their addresses are relative, and so carry the token that is in the page's own.

const GONE =
  "The playground has stopped. Start `medley playground` again, and open the address that it " +
  "prints. Your work is kept in this browser.";

async function request(path, body, signal) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body), signal };
  const response = await fetch(path, options).catch(explainFailure);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

function explainFailure(error) {
  throw error.name === "AbortError" ? error : new Error(GONE);
}

export async function ask(path, body) {
  return (await request(path, body)).json().catch(explainFailure);
}

/** The events of a run, in batches as they come. */
export async function* stream(path, job, signal) {
  const { body } = await request(path, job, signal);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value, done } = await reader.read().catch(explainFailure);
    if (done) return;
    const lines = (unfinished + value).split("\n");
    unfinished = lines.pop();
    yield lines.map((line) => JSON.parse(line));
    // A program that prints without end must leave the page time to draw and to hear Stop.
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

/** Wrap `work` so that one call is under way at a time, and calls made meanwhile become one. */
export function oneAtATime(work) {
  let isBusy = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isBusy = false;
    }
  };
}
