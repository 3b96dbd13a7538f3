using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using NodaTime;

namespace Dispatch.Formats.Hours;

/// <summary>Reads rules of days and times. A rule after a semicolon replaces its days, and one after a comma adds to them.</summary>
/// <param name="isNotation">The text keeps to OpenStreetMap's notation, so it is taken by the letter, and not as people speak.</param>
internal sealed class HoursParser(List<HoursToken> tokens, bool isNotation)
{
    private static readonly int[] AllWeek = [0, 1, 2, 3, 4, 5, 6];
    private static readonly OpenPeriod AllDay = new(default, new(ClockTime.SecondsPerDay));

    private readonly HoursCursor _words = new(tokens);
    private readonly HoursWeek _week = new();
    private readonly SortedSet<LocalDate> _holidays = [];
    private readonly HashSet<HoursCaveat> _caveats = [];
    private readonly HashSet<int> _calledShut = [];
    private int[] _lastDays = AllWeek;
    private bool _faulty;
    private bool _saysAnything;

    /// <returns>Null if the words make no sense together.</returns>
    public HoursReading? Parse(IReadOnlyList<string> unreadRemarks)
    {
        while (!_words.IsDone && !_faulty)
        {
            int start = _words.At;
            Rule();
            _faulty |= _words.At == start;
        }

        if (_faulty || !_saysAnything)
        {
            return null;
        }

        var hours = new OpeningHours(_week.Periods(), [.. _holidays]);
        Note(HoursCaveat.UnreadRemark, unreadRemarks.Count > 0);
        Note(HoursCaveat.NeverOpen, hours.Week.All(day => day.Count == 0));
        return new(hours, _caveats, unreadRemarks);
    }

    private void Rule()
    {
        bool replaces = _words.Take(HoursWord.End) is { } end && end.Text != HoursToken.SoftEnd.Text;
        bool saysOpen = _words.Take(HoursWord.Open) is not null;
        int start = _words.At;
        int[]? days = Days();
        bool namesDates = tokens[start.._words.At].Exists(token => token.Word == HoursWord.Date);
        int[] usualDays = replaces || isNotation ? AllWeek : _lastDays;
        if (_words.Peek().Shuts)
        {
            _faulty |= saysOpen || (namesDates && _words.Peek(1).IsTime);
            Shutting(days, usualDays);
            return;
        }

        // A date's own hours cannot be held.
        _faulty |= namesDates;
        saysOpen |= _words.Take(HoursWord.Open) is not null;
        if (days is not null)
        {
            SkipLineBreakBeforeTimes();
        }

        // In "Sa open, 12:00-13:00 off" the times are the next rule's.
        if (_words.Peek().IsTime && !(saysOpen && days is not null && _words.Peek().AfterComma))
        {
            Opening(days, usualDays, replaces);
        }
        else if (days is not null)
        {
            DaysAlone(days, saysOpen, replaces);
        }
    }

    private void Opening(int[]? days, int[] usualDays, bool replaces)
    {
        var periods = Periods();
        if (_words.ShutsWhatPrecedes())
        {
            // "9-5, 12-1 closed" opens for the first period, and shuts those within it.
            var shutter = _words.Take();
            if (periods is [var outer, _, ..] && periods.Skip(1).All(inner => HoursPeriod.Holds(outer, inner)))
            {
                Open(days, [outer], replaces);
                Cut(_lastDays, periods[1..], shutter);
            }
            else
            {
                Cut(days ?? usualDays, periods, shutter);
            }

            return;
        }

        if (!_words.Peek().AfterComma)
        {
            _words.Take(HoursWord.Open);
        }

        Note(HoursCaveat.TimesBesideAllDay, periods.Contains(AllDay) && periods.Exists(period => period != AllDay));
        Open(days ?? TrailingDays(), periods, replaces);
    }

    // "Su off", "closed Sundays", "except Wednesday", "lunch 12-1", "closed 12-1 Friday", or just "closed".
    private void Shutting(int[]? days, int[] usualDays)
    {
        var shutter = _words.Take();
        if (_words.Peek() is { IsTime: true } time && !(time.AfterComma && days is not null && shutter.Word == HoursWord.Off))
        {
            var periods = Periods();
            Cut(days ?? TrailingDays() ?? usualDays, periods, shutter);
            return;
        }

        int[]? named = days ?? Days();
        _faulty |= shutter.Word == HoursWord.Break
            || (shutter.Word == HoursWord.Except && (days is not null || named is null))
            || (days is null && _words.Peek().IsTime)
            || (named is null && _saysAnything);
        _saysAnything = true;
        _calledShut.UnionWith(named ?? []);
        _lastDays = [.. _lastDays.Except(named ?? [])];
        Array.ForEach(named ?? AllWeek, _week.Clear);
    }

    private void DaysAlone(int[] days, bool saysOpen, bool replaces)
    {
        if (saysOpen)
        {
            _faulty |= !isNotation;
            Open(days, [AllDay], replaces);
            return;
        }

        bool isBlank = _words.Take(HoursWord.Blank) is not null;
        Note(HoursCaveat.DayWithoutTimes, !isBlank);
        _faulty |= _words.Peek().Word != HoursWord.End;
        _lastDays = days;
        Array.ForEach(replaces ? days : [], _week.Clear);
    }

    private void Open(int[]? days, List<OpenPeriod> periods, bool replaces)
    {
        Note(HoursCaveat.TimesWithoutDays, days is null && _saysAnything);
        _saysAnything = true;
        _lastDays = days ?? _lastDays;
        foreach (int day in _lastDays)
        {
            // "Mon-Fri 9-5, Fri 9-1" can only be meant to replace Friday's times.
            bool replacesDay = replaces && days is not null;
            bool clashes = !replacesDay && _week.MostlyOverlaps(day, periods);
            if (replacesDay || (clashes && !isNotation))
            {
                _week.Clear(day);
            }

            Note(HoursCaveat.CommaAdds, clashes && isNotation && days is not null);
            Note(HoursCaveat.ShutThenOpen, !isNotation && _calledShut.Contains(day));
            _week.Add(day, periods);
        }
    }

    private void Cut(int[] days, List<OpenPeriod> pauses, HoursToken shutter)
    {
        _faulty |= !_saysAnything;
        Action<int, OpenPeriod> cut = isNotation && shutter.Word == HoursWord.Off ? _week.Shut : _week.Pause;
        foreach (int day in days)
        {
            pauses.ForEach(pause => cut(day, pause));
        }
    }

    private int[]? TrailingDays()
    {
        int? words = _words.TrailingDayWords();
        _faulty |= words is null;
        return words > 0 ? Days(_words.At + words.Value) : null;
    }

    /// <returns>Null if no day is named, and empty if only dates and holidays are.</returns>
    private int[]? Days(int end = int.MaxValue)
    {
        int start = _words.At;
        var days = new List<int>();
        bool daily = false;
        bool onlyOnHolidays = false;
        while (_words.At < end && (_words.Peek().NamesDays || _words.Peek().Word is HoursWord.Date or HoursWord.PublicHoliday))
        {
            if (_words.NextIsWeekdayOfDate())
            {
                _words.Take();
                continue;
            }

            var token = _words.Take();
            daily |= token.Word == HoursWord.Daily;

            // With no comma between, "PH Mo-Fr" is the holidays that fall on those days.
            onlyOnHolidays |= token is { Word: HoursWord.PublicHoliday, Text: "ph" } && _words.At == start + 1
                && _words.Peek() is { NamesDays: true, AfterComma: false };
            days.AddRange(DaysOf(token));
        }

        if (_words.At == start)
        {
            return null;
        }

        // "Daily Mon-Fri" is those five days, but "daily and Sunday" may be all seven.
        Note(HoursCaveat.DailyBesideDays, daily && days.Count > 0 && tokens[start + 1].AfterComma);

        // "Sat - closed"
        if (!_words.Peek(1).NamesDays)
        {
            _words.Take(HoursWord.To);
        }

        return onlyOnHolidays ? [] : [.. daily && days.Count == 0 ? AllWeek : days.Distinct()];
    }

    private IEnumerable<int> DaysOf(HoursToken token)
    {
        switch (token.Word)
        {
            case HoursWord.Day when _words.Next(HoursWord.To) && _words.Peek(1).Word == HoursWord.Day:
                _words.Take();
                int span = (_words.Take().Weekday - token.Weekday + 7) % 7;
                return Enumerable.Range(token.Weekday, span + 1).Select(day => day % 7);
            case HoursWord.Day:
                return [token.Weekday];
            case HoursWord.Weekdays:
                return AllWeek[..5];
            case HoursWord.Weekend:
                return AllWeek[5..];
            case HoursWord.Date:
                var date = DateText.Read(token.Text).First;
                _faulty |= date is null || _words.Next(HoursWord.To);
                _holidays.Add(date.GetValueOrDefault());
                return [];
            default:
                Note(HoursCaveat.PublicHolidays, token.Word == HoursWord.PublicHoliday);
                return [];
        }
    }

    private List<OpenPeriod> Periods()
    {
        var periods = new List<OpenPeriod>();
        while (_words.Take(HoursWord.Always) is not null)
        {
            periods.Add(AllDay);
        }

        while (_words.Take(HoursWord.Time) is { } from)
        {
            var period = _words.Take(HoursWord.To) is null ? null : PeriodFrom(from, periods.LastOrDefault());
            _faulty |= period is null;
            periods.Add(period.GetValueOrDefault());
        }

        return periods;
    }

    private OpenPeriod? PeriodFrom(HoursToken from, OpenPeriod before)
    {
        bool endsNextDay = _words.Take(HoursWord.NextDay) is not null;
        if (_words.Take(HoursWord.Time) is not { } to)
        {
            return null;
        }

        endsNextDay |= _words.Take(HoursWord.NextDay) is not null;
        return endsNextDay ? HoursPeriod.UntilNextDay(from.Text, to.Text) : HoursPeriod.Read(from.Text, to.Text, before, isNotation);
    }

    // A cell may have its days on one line, and their times on the next.
    private void SkipLineBreakBeforeTimes()
    {
        int ahead = _words.Next(HoursWord.Blank) ? 1 : 0;
        if (_words.Peek(ahead).Word == HoursWord.End && _words.Peek(ahead + 1).IsTime && _words.Peek(-1).Word != HoursWord.Open)
        {
            _words.Take(HoursWord.Blank);
            _words.Take();
        }
    }

    private void Note(HoursCaveat caveat, bool applies)
    {
        if (applies)
        {
            _caveats.Add(caveat);
        }
    }
}
