using Dispatch.Formats.Cells;

namespace Dispatch.Formats.Hours;

/// <summary>A place among the words of opening hours, and what can be told from those ahead.</summary>
internal sealed class HoursCursor(List<HoursToken> tokens)
{
    public int At { get; private set; }

    public bool IsDone => At == tokens.Count;

    /// <summary>Past the last word, the text's end.</summary>
    public HoursToken Peek(int ahead = 0) => At + ahead < tokens.Count ? tokens[At + ahead] : new(HoursWord.End, "");

    public bool Next(HoursWord word) => !IsDone && Peek().Word == word;

    public HoursToken? Take(HoursWord word) => Next(word) ? tokens[At++] : null;

    public HoursToken Take() => tokens[At++];

    /// <summary>Whether the next word shuts the times before it, as in "12-1 closed", and not what follows: "closed Sunday".</summary>
    public bool ShutsWhatPrecedes() => Peek() is { Word: HoursWord.Off or HoursWord.Break, AfterComma: false } && PausesAt(1);

    /// <summary>Whether the next word only gives a date's weekday, as in "Fri 2027-12-24", and does not mean every Friday.</summary>
    public bool NextIsWeekdayOfDate()
    {
        var (before, day, after) = (At > 0 ? Peek(-1) : HoursToken.SoftEnd, Peek(), Peek(1));
        bool IsItsDate(HoursToken word) =>
            word.Word == HoursWord.Date && (int?)DateText.Read(word.Text).First?.DayOfWeek == day.Weekday + 1;

        return day.Word == HoursWord.Day && after.Word != HoursWord.To
            && ((IsItsDate(before) && !day.AfterComma) || (IsItsDate(after) && !after.AfterComma));
    }

    /// <summary>
    /// Just after times, how many of the next words are their days, as in "9-5 Mon-Fri", and not the next rule's, as in "9-5, Sat 9-1".
    /// </summary>
    /// <returns>Null if it cannot be told.</returns>
    public int? TrailingDayWords()
    {
        int run = 0;
        while (Peek(run).NamesDays || (run > 0 && Peek(run).Word is HoursWord.To or HoursWord.PublicHoliday))
        {
            run++;
        }

        if (run == 0 || !StartsRule(run))
        {
            return run;
        }

        int[] commas = [.. Enumerable.Range(1, run - 1).Where(ahead => Peek(ahead).AfterComma)];
        if (Peek().AfterComma || commas.Length == 0)
        {
            return 0;
        }

        // "9-5 Mon-Fri, Sun closed" parts at its comma, but "9-5 Sat, Sun closed" may not.
        bool startsWithRange = Peek().Word != HoursWord.Day || Peek(1).Word == HoursWord.To;
        return commas is [var only] && startsWithRange ? only : null;
    }

    // Whether the word after a run of days says something of them.
    private bool StartsRule(int run) => Peek(run) switch
    {
        { Word: HoursWord.End or HoursWord.Except } or { AfterComma: true } => false,
        { Word: HoursWord.Off } when PausesAt(run + 1) => true,
        { Word: HoursWord.Off or HoursWord.Break } => Peek().AfterComma,
        { IsTime: true } => Peek().AfterComma || !EndsInDays(),
        _ => true,
    };

    private bool EndsInDays()
    {
        var clause = tokens.Skip(At).TakeWhile(token => token.Word != HoursWord.End && !token.Shuts).ToList();
        return clause[^1].NamesDays && PausesAt(clause.Count);
    }

    private bool PausesAt(int ahead) => Peek(ahead) is { Word: HoursWord.End } or { AfterComma: true };
}
