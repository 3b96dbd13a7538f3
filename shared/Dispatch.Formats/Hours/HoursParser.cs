using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Formats;

/// <summary>Reads rules of the form "days, then times". As in OpenStreetMap, a later rule replaces an earlier one on its days.</summary>
internal sealed class HoursParser(List<HoursToken> tokens)
{
    private static readonly int[] AllWeek = [0, 1, 2, 3, 4, 5, 6];

    private readonly List<OpenPeriod>[] _week = [.. AllWeek.Select(_ => new List<OpenPeriod>())];
    private readonly SortedSet<LocalDate> _holidays = [];
    private int[] _lastDays = AllWeek;
    private int _at;
    private bool _faulty;
    private bool _saysAnything;

    public OpeningHours? Parse()
    {
        while (_at < tokens.Count && !_faulty)
        {
            int start = _at;
            Rule();
            _faulty |= _at == start;
        }

        return _faulty || !_saysAnything ? null : new([.. AllWeek.Select(day => Merged(StartingOn(day)))], [.. _holidays]);
    }

    // What is left of a night shift after a break past midnight starts on the next day.
    private IEnumerable<OpenPeriod> StartingOn(int day) => _week[day].Where(period => period.Open.Seconds < ClockTime.SecondsPerDay).Concat(
        _week[(day + 6) % 7].Where(period => period.Open.Seconds >= ClockTime.SecondsPerDay).Select(period =>
            new OpenPeriod(new(period.Open.Seconds - ClockTime.SecondsPerDay), new(period.Close.Seconds - ClockTime.SecondsPerDay))));

    private static List<OpenPeriod> Merged(IEnumerable<OpenPeriod> periods)
    {
        var merged = new List<OpenPeriod>();
        foreach (var period in periods.OrderBy(period => period.Open.Seconds))
        {
            if (merged is [.., var last] && period.Open.Seconds <= last.Close.Seconds)
            {
                merged[^1] = last with { Close = new(Math.Max(last.Close.Seconds, period.Close.Seconds)) };
            }
            else
            {
                merged.Add(period);
            }
        }

        return merged;
    }

    private void Rule()
    {
        bool afterEnd = Take(HoursWord.End) is not null;
        var days = Days(out bool namesDates);
        int[] breakDays = days ?? (afterEnd ? AllWeek : _lastDays);
        if (Take(HoursWord.Break) is not null)
        {
            Cut(breakDays, Periods());
        }
        else if (Take(HoursWord.Off) is not null)
        {
            Off(days ?? (namesDates ? [] : null), breakDays);
        }
        else if (days is not null || namesDates || Next(HoursWord.Time) || Next(HoursWord.Always))
        {
            var periods = Periods();

            // A date's own hours cannot be held, and days need times unless the rule ends there.
            _faulty |= namesDates || (periods.Count == 0 && !EndsAt(_at));
            if (Next(HoursWord.Off) && EndsAt(_at + 1) && Take(HoursWord.Off) is not null)
            {
                Cut(breakDays, periods);
                return;
            }

            _saysAnything |= periods.Count > 0;
            Set(_lastDays = days ?? _lastDays, periods, replace: days is not null && afterEnd);
        }
    }

    // "Su off", "closed 12:00-13:00", "closed Sundays", or just "closed".
    private void Off(int[]? days, int[] breakDays)
    {
        if (Next(HoursWord.Time))
        {
            Cut(breakDays, Periods());
            return;
        }

        var named = days ?? Days(out bool namesDates) ?? (namesDates ? [] : null);
        _faulty |= Next(HoursWord.Time) || (named is null && _saysAnything);
        _saysAnything = true;
        Set(named ?? AllWeek, [], replace: true);
    }

    private int[]? Days(out bool namesDates)
    {
        List<int>? days = null;
        namesDates = false;
        while (true)
        {
            if (Take(HoursWord.Day) is { } name)
            {
                int first = HoursTokens.Weekday(name);
                int last = Take(HoursWord.To) is not null && Take(HoursWord.Day) is { } until
                    ? HoursTokens.Weekday(until)
                    : first; // "Sat - closed"
                (days ??= []).AddRange(AllWeek[..(((last - first + 7) % 7) + 1)].Select(step => (first + step) % 7));
            }
            else if (Take(HoursWord.Days) is { } group)
            {
                (days ??= []).AddRange(group == "weekdays" ? AllWeek[..5]
                    : group.StartsWith("weekend", StringComparison.Ordinal) ? AllWeek[5..] : AllWeek);
            }
            else if (Take(HoursWord.Date) is { } text)
            {
                namesDates = true;
                _faulty |= DateText.Read(text).First is null || Next(HoursWord.To);
                _holidays.Add(DateText.Read(text).First.GetValueOrDefault());
            }
            else if (Take(HoursWord.PublicHoliday) is not null)
            {
                days ??= [];
            }
            else
            {
                return days?.Distinct().ToArray();
            }
        }
    }

    private List<OpenPeriod> Periods()
    {
        var periods = new List<OpenPeriod>();
        while (Take(HoursWord.Always) is not null)
        {
            periods.Add(new(default, new(ClockTime.SecondsPerDay)));
        }

        while (Take(HoursWord.Time) is { } from)
        {
            var period = Take(HoursWord.To) is not null && Take(HoursWord.Time) is { } to
                ? HoursPeriod.Read(from, to, periods.LastOrDefault())
                : null;
            _faulty |= period is null;
            periods.Add(period.GetValueOrDefault());
        }

        return periods;
    }

    private void Set(int[] days, List<OpenPeriod> periods, bool replace)
    {
        foreach (var day in days.Select(day => _week[day]))
        {
            // After a comma, times that clash with the earlier ones can only be meant to replace them.
            if (replace || day.Exists(old =>
                periods.Exists(added => added.Open.Seconds < old.Close.Seconds && old.Open.Seconds < added.Close.Seconds)))
            {
                day.Clear();
            }

            day.AddRange(periods);
        }
    }

    private void Cut(int[] days, List<OpenPeriod> breaks)
    {
        _faulty |= breaks.Count == 0 || !_saysAnything;
        foreach (int day in days)
        {
            _week[day] = [.. breaks.Aggregate(_week[day].AsEnumerable(), HoursPeriod.Without)];
        }
    }

    private bool EndsAt(int at) => at == tokens.Count || tokens[at].Word == HoursWord.End;

    private bool Next(HoursWord word) => _at < tokens.Count && tokens[_at].Word == word;

    private string? Take(HoursWord word) => Next(word) ? tokens[_at++].Text : null;
}
