/** Writes to an array that can be taken back. */
export class Journal {
  length = 0;
  private places = new Int32Array(256);
  private values = new Float64Array(256);

  write(array: Float64Array, place: number, value: number): void {
    if (this.length === this.places.length) this.grow();
    this.places[this.length] = place;
    this.values[this.length++] = array[place];
    array[place] = value;
  }

  undo(array: Float64Array, length: number): void {
    const { places, values } = this;
    for (let at = this.length - 1; at >= length; at--) array[places[at]] = values[at];
    this.length = length;
  }

  private grow(): void {
    const [places, values] = [new Int32Array(2 * this.length), new Float64Array(2 * this.length)];
    places.set(this.places);
    values.set(this.values);
    [this.places, this.values] = [places, values];
  }
}
