using Dispatch.Domain.Time;

namespace Dispatch.Formats.Hours;

/// <summary>What a text's author may have meant, and its reading does not hold.</summary>
internal enum HoursCaveat
{
    UnreadRemark,
    PublicHolidays,
    TimesWithoutDays,
    DayWithoutTimes,
    CommaAdds,
    ShutThenOpen,
    TimesBesideAllDay,
    DailyBesideDays,
    NeverOpen,
}

/// <param name="UnreadRemarks">What stood in brackets or quotes, and had no part in the hours.</param>
internal sealed record HoursReading(OpeningHours Hours, IReadOnlySet<HoursCaveat> Caveats, IReadOnlyList<string> UnreadRemarks)
{
    public IEnumerable<string> Warnings => Caveats.Order().Select(caveat => caveat switch
    {
        HoursCaveat.UnreadRemark => "a remark in brackets or quotes is not read, and the hours hold without it",
        HoursCaveat.PublicHolidays => "public holidays count only if their dates are given under 'holidays'",
        HoursCaveat.TimesWithoutDays => "times with no days of their own are given to the days named before them",
        HoursCaveat.DayWithoutTimes => "a day is named with no times, so it gets none there",
        HoursCaveat.CommaAdds => "times after a comma add to a day's earlier ones; to replace them, write a semicolon",
        HoursCaveat.ShutThenOpen => "a day is called closed and is then given times, which hold",
        HoursCaveat.TimesBesideAllDay => "times stand beside '24 hours', and the whole day holds",
        HoursCaveat.DailyBesideDays => "days are named beside 'daily', and only those days hold",
        _ => "hours that are never open",
    });
}
