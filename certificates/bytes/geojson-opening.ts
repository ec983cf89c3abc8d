// The start of a GeoJSON layer, which meshes and findings share.

/** `crs` is the member that RFC 7946 dropped, without which a GIS takes any coordinates for degrees. */
export function layerOpening(crs?: string): string {
  const member =
    crs === undefined ? '' : `"crs": {"type": "name", "properties": {"name": ${JSON.stringify(crs)}}}, `;
  return `{"type": "FeatureCollection", ${member}"features": [\n`;
}
