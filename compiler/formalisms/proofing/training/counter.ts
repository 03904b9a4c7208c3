export class Counter extends Map<string, number> {
  total = 0;

  add(key: string, amount = 1): void {
    this.set(key, this.of(key) + amount);
    this.total += amount;
  }

  of(key: string): number {
    return this.get(key) ?? 0;
  }
}
