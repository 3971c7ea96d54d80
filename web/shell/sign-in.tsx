import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { post } from "../api/client.ts";
import { Empty } from "../parts/states.tsx";

export function SignIn({ onSignedIn }: { onSignedIn: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState("");
  useLayoutEffect(() => input.current?.focus(), []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const response = await post("session", { token: input.current?.value }).catch(() => undefined);
    if (response?.ok) onSignedIn();
    else
      setError(response?.status === 401 ? "That is not this server’s token." : "The server does not answer.");
  };
  return (
    <main>
      <h1 class="unseen">includemap</h1>
      <Empty icon="lock" title="Sign in to includemap">
        <p>
          This server asks for the token that it was given in <code>INCLUDEMAP_TOKEN</code>.
        </p>
        <form class="row" onSubmit={submit}>
          <input
            ref={input}
            type="password"
            aria-label="Token"
            placeholder="Token"
            autocomplete="current-password"
            required
          />
          <button type="submit" class="primary">
            Sign in
          </button>
        </form>
        <p role="alert" class="missing">
          {error}
        </p>
      </Empty>
    </main>
  );
}
