namespace Dispatch.Formats.Hours;

internal enum HoursWord
{
    Always,
    Date,
    Daily,
    Weekdays,
    Weekend,
    Day,
    PublicHoliday,
    Time,
    To,

    /// <summary>Said of a closing time, before or after it.</summary>
    NextDay,
    Break,
    Except,
    Off,
    Open,

    /// <summary>A colon with nothing after it, as a form leaves a day that is shut.</summary>
    Blank,
    End,

    /// <summary>Any mark or word that parts the items of a list.</summary>
    Comma,

    /// <summary>A word such as "from", without which the text says the same.</summary>
    Filler,
}

/// <param name="Weekday">Of a <see cref="HoursWord.Day"/>, from 0 for Monday.</param>
internal readonly record struct HoursToken(HoursWord Word, string Text, int Weekday = 0)
{
    /// <summary>Ends a rule, as a semicolon does, but the next one adds to it.</summary>
    public static HoursToken SoftEnd { get; } = new(HoursWord.End, "||");

    public bool AfterComma { get; init; }

    public bool NamesDays => Word is HoursWord.Day or HoursWord.Daily or HoursWord.Weekdays or HoursWord.Weekend;

    public bool IsTime => Word is HoursWord.Time or HoursWord.Always;

    public bool Shuts => Word is HoursWord.Off or HoursWord.Break or HoursWord.Except;
}
