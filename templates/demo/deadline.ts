/** How many milliseconds a host has to answer, where a saved copy could be used. */
export const HOST_PATIENCE = 2500;

export function deadline(milliseconds: number): Promise<never> {
  return new Promise((_, reject) => {
    setTimeout(() => reject(new Error('The site did not answer.')), milliseconds);
  });
}
