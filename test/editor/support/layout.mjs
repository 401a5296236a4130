/** Whether all of an element can be seen in a container, without scrolling. */
export async function isWithin(element, container) {
  const [inner, outer] = [await element.boundingBox(), await container.boundingBox()];
  const fits = (start, size) =>
    outer[start] - 1 <= inner[start] && inner[start] + inner[size] <= outer[start] + outer[size] + 1;
  return fits('x', 'width') && fits('y', 'height');
}
