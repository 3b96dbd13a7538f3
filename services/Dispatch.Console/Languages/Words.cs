using System.Globalization;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>A language's sentences, figures and dates. A sentence's key is its English text; scripts read the same file.</summary>
internal sealed class Words(string language, IReadOnlyDictionary<string, string> translations)
{
    public const string Cookie = "dispatch-language";
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    private static readonly string[] SolarMonths =
        ["فروردین", "اردیبهشت", "خرداد", "تیر", "مرداد", "شهریور", "مهر", "آبان", "آذر", "دی", "بهمن", "اسفند"];

    private static readonly string[] PersianWeekdays = ["دوشنبه", "سه‌شنبه", "چهارشنبه", "پنجشنبه", "جمعه", "شنبه", "یکشنبه"];

    /// <summary>Its file has only the API's names for which the glossary has another word.</summary>
    public static Words English { get; } = Read("en");

    public static Words Persian { get; } = Read("fa");

    public string Language => language;

    /// <summary>Of the vault whose page this is; null if it has named none.</summary>
    public string? Currency { get; private init; }

    public bool IsPersian => language == "fa";

    public string this[string english] => translations.GetValueOrDefault(english, english);

    public string this[string english, params object?[] values] => string.Format(
        Plain, Plural.Agree(this[english], blank => values[int.Parse(blank, Plain)] is 1 or 1L), [.. values.Select(Isolated)]);

    /// <param name="wanted">A language's code, or an Accept-Language header.</param>
    public static Words Of(string wanted) => wanted.Split('-', ',', ';')[0] == "fa" ? Persian : English;

    /// <summary>One of the API's fixed names, such as <c>awaiting-approval</c>.</summary>
    public string Code(string code) =>
        translations.GetValueOrDefault(code)
            ?? (code is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest.Replace('-', ' ') : "");

    public string Code<TName>(TName name)
        where TName : struct, Enum => Code(DomainJson.NameOf(name));

    public string Number(double? value, string format = "#,0") => value is { } known ? Digits(known.ToString(format, Plain)) : "–";

    public string Amount(decimal? value) => value is { } known ? Digits(known.ToString(known % 1 == 0 ? "#,0" : "#,0.00", Plain)) : "–";

    public Words In(string? currency) => currency == Currency ? this : new(language, translations) { Currency = currency };

    /// <summary>An amount with its currency, which is the vault's unless another is given.</summary>
    public string Money(decimal? value, string? currency = null) => value is null ? Amount(value) : WithCurrency(Amount(value), currency);

    /// <summary>An expected loss or a cost, in whole units of the vault's currency.</summary>
    public string Money(double? value) => value is null ? Number(value) : WithCurrency(Number(value), currency: null);

    /// <summary>The heading of a column, or the label of a field, of amounts.</summary>
    public string InCurrency(string heading) => Currency is null ? heading : $"{heading} ({Currency})";

    /// <summary>A setting as it stands in a field: with every digit, so that saving it changes nothing.</summary>
    public string? Typed(double? value) => value is { } known ? Digits(known.ToString(Plain)) : null;

    public string Percent(double? share) => Number(share, share is > 0 and < 0.1 ? "0.#%" : "0%");

    public string List(IEnumerable<string> items) => string.Join(IsPersian ? "، " : ", ", items.Select(Isolated));

    public string Kilometres(double? metres) => this["{0} km", Number(metres / 1000)];

    public string Time(ClockTime time) => Digits(time.ToString()[..5]);

    public string Time(LocalDateTime moment) => Time(ClockTime.At(moment.Hour, moment.Minute));

    public string Span(Duration span) => span.TotalHours >= 1
        ? this["{0} h {1} min", (int)span.TotalHours, span.Minutes]
        : this["{0} min", Math.Max(0, (int)span.TotalMinutes)];

    public string Date(LocalDate date) => IsPersian
        ? $"{PersianWeekdays[(int)date.DayOfWeek - 1]} {ShortDate(date)} {Number(Solar(date).Year, "0")}"
        : date.ToString("dddd d MMMM uuuu", Plain);

    public string ShortDate(LocalDate date) =>
        IsPersian ? $"{Number(Solar(date).Day)} {SolarMonths[Solar(date).Month - 1]}" : date.ToString("ddd d MMM", Plain);

    private static Words Read(string code) =>
        new(code, JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf($"{code}.json"))!);

    private string WithCurrency(string figure, string? currency) => (currency ?? Currency) switch
    {
        null => figure,
        var code when IsPersian => $"\u2066{code} {figure}\u2069",
        var code => $"{code} {figure}",
    };

    private static LocalDate Solar(LocalDate date) => date.WithCalendar(CalendarSystem.PersianAstronomical);

    // Text is isolated, so that a name in the other script cannot turn the sentence around it.
    public string Isolated(object? value)
    {
        if (value is int or long)
        {
            return Number(Convert.ToDouble(value, Plain));
        }

        string text = $"{value}";
        return IsPersian || !System.Text.Ascii.IsValid(text) ? $"\u2068{text}\u2069" : text;
    }

    public string Digits(string figure) => !IsPersian ? figure : string.Concat(figure.Select(sign => sign switch
    {
        >= '0' and <= '9' => (char)('۰' + (sign - '0')),
        ',' => '٬',
        '.' => '٫',
        '%' => '٪',
        _ => sign,
    }));
}
