using System.Buffers;
using System.Text;
using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Json;

/// <summary>Passes an input's bytes, in whatever encoding, to the parser, holding only what it has not yet used.</summary>
internal sealed class JsonFeed(string source, Func<string, MatrixCells?>? matrixAt)
{
    public const int PieceBytes = 64 * 1024;

    private const int LongestTokenBytes = 4 * 1024 * 1024;

    private readonly JsonTreeBuilder _tree = new(matrixAt);
    private readonly ArrayBufferWriter<byte> _waiting = new();
    private readonly Encoder _toUtf8 = Encoding.UTF8.GetEncoder();
    private Decoder? _wide;
    private bool _started;

    /// <param name="piece">The first must hold at least four bytes, if the input does.</param>
    public void Take(ReadOnlySpan<byte> piece)
    {
        _wide ??= _started ? null : CodePages.Wide(piece)?.GetDecoder();
        if (_wide is null)
        {
            _waiting.Write(piece);
        }
        else
        {
            char[] text = new char[piece.Length + 2];
            _toUtf8.Convert(text.AsSpan(0, _wide.GetChars(piece, text, flush: false)), _waiting, flush: false, out _, out _);
        }

        var utf8 = _waiting.WrittenSpan;
        utf8 = !_started && utf8.StartsWith(Encoding.UTF8.Preamble) ? utf8[Encoding.UTF8.Preamble.Length..] : utf8;
        byte[] rest = utf8[Parse(utf8, isLast: false)..].ToArray();
        _started = true;
        _waiting.ResetWrittenCount();
        _waiting.Write(rest.Length <= LongestTokenBytes ? rest : throw new BadInputException(source, "holds a value of over 4 MB"));
    }

    public JsonField Finish()
    {
        if (_tree.Root is not null || _waiting.WrittenCount > 0)
        {
            Parse(_waiting.WrittenSpan, isLast: true);
        }

        return new JsonField(_tree.Root ?? throw new BadInputException(source, "is empty"), new JsonReading(source));
    }

    private int Parse(ReadOnlySpan<byte> utf8, bool isLast)
    {
        try
        {
            return _tree.Take(utf8, isLast);
        }
        catch (DecoderFallbackException undecodable)
        {
            throw new BadInputException(source, undecodable.Message);
        }
        catch (JsonException malformed)
        {
            throw JsonSyntax.Fault(malformed, source, endsTooSoon: isLast && _tree.Root is not null);
        }
    }
}
