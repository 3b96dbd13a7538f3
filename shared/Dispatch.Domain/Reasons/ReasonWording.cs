using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Domain.Reasons;

/// <summary>Takes a reason's interpolated English apart. Each blank becomes an argument, named as the variable that fills it.</summary>
[InterpolatedStringHandler]
internal sealed class ReasonWording(int literalLength, int formattedCount)
{
    private const int UsualValueLength = 10;

    private readonly StringBuilder _text = new(literalLength + (formattedCount * UsualValueLength));
    private readonly StringBuilder _template = new();
    private bool _followsOne;

    public ReasonArgs Args { get; } = [];

    public string Text => _text.ToString();

    public string Template => _template.ToString();

    public void AppendLiteral(string words)
    {
        _text.Append(_followsOne ? Plural.AfterOne(words) : words);
        _followsOne = false;
        _template.Append(words);
    }

    public void AppendFormatted<T>(T value, string? format = null, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        Args[name] = Spell(value, format);
        _text.Append(Args[name]);
        _followsOne = value is not string && Args[name] == "1";
        _template.Append('{').Append(name).Append('}');
    }

    // As the same value is spelled in JSON.
    private static string Spell(object? value, string? format) => value switch
    {
        LocalDate date => LocalDatePattern.Iso.Format(date),
        Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
        IFormattable figure => figure.ToString(format, CultureInfo.InvariantCulture),
        _ => value?.ToString() ?? "",
    };
}
