/** About 600 dots per inch at the size that a photograph is printed. */
export const LONGEST_SIDE_PX = 2000;

/** A camera's picture at the size that print can use. Any other file comes back as it is, for main to judge. */
export async function scaledForPrint(file: File): Promise<Blob> {
  const scalable = file.type === 'image/jpeg' || file.type === 'image/png';
  const picture = scalable ? await createImageBitmap(file).catch(() => null) : null;
  if (!picture) return file;
  try {
    const scale = LONGEST_SIDE_PX / Math.max(picture.width, picture.height);
    if (scale >= 1) return file;
    const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
    const context = canvas.getContext('2d');
    if (!context) return file;
    context.imageSmoothingQuality = 'high';
    context.drawImage(picture, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: file.type, quality: 0.88 });
  } finally {
    picture.close();
  }
}
