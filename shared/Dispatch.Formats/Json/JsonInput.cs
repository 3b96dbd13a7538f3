using System.Text;
using Dispatch.Formats.Disk;

namespace Dispatch.Formats.Json;

/// <summary>
/// Opens JSON that a user wrote: UTF-8 or UTF-16, with or without a byte-order mark, comments allowed. Read the root's fields, then
/// call <see cref="JsonField.ThrowIfFaulty"/>.
/// </summary>
internal static class JsonInput
{
    public static JsonField Open(string path) => Open(path, null);

    /// <param name="source">What messages call the input.</param>
    public static JsonField Parse(string json, string source = "input") =>
        Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), source, null);

    public static Task<JsonField> ReadAsync(Stream stream, string source, CancellationToken cancellation) =>
        ReadAsync(stream, source, null, cancellation);

    internal static JsonField Open(string path, Func<string, MatrixCells?>? matrixAt)
    {
        using var stream = InputFile.Open(path);
        return Read(stream, path, matrixAt);
    }

    internal static JsonField Read(Stream stream, string source, Func<string, MatrixCells?>? matrixAt)
    {
        var (feed, piece) = (new JsonFeed(source, matrixAt), new byte[JsonFeed.PieceBytes]);
        while (stream.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            feed.Take(piece.AsSpan(0, count));
        }

        return feed.Finish();
    }

    internal static async Task<JsonField> ReadAsync(
        Stream stream, string source, Func<string, MatrixCells?>? matrixAt, CancellationToken cancellation)
    {
        var (feed, piece) = (new JsonFeed(source, matrixAt), new byte[JsonFeed.PieceBytes]);
        while (await stream.ReadAtLeastAsync(piece, piece.Length, throwOnEndOfStream: false, cancellation) is > 0 and var count)
        {
            feed.Take(piece.AsSpan(0, count));
        }

        return feed.Finish();
    }
}
