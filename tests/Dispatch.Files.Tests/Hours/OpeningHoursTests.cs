using CsCheck;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class OpeningHoursTests
{
    [Theory]
    [InlineData("Mo-Th 08:30-13:30;Fr 08:30-16:30;Sa 08:30-12:30", "Mo-Th 08:30-13:30; Fr 08:30-16:30; Sa 08:30-12:30")]
    [InlineData("24/7", "Mo-Su 00:00-24:00")]
    [InlineData("Mo-Fr 08:00-16:00; We off; PH off", "Mo-Tu 08:00-16:00; Th-Fr 08:00-16:00")]
    [InlineData("Mo-Fr 08:00-12:00, We 14:00-16:00", "Mo-Tu 08:00-12:00; We 08:00-12:00,14:00-16:00; Th-Fr 08:00-12:00")]
    [InlineData("Mon-Fri 9-5, Fri 9-1", "Mo-Th 09:00-17:00; Fr 09:00-13:00")]
    [InlineData("Monday to Friday 8:30 a.m. – 12 and 1–4pm", "Mo-Fr 08:30-12:00,13:00-16:00")]
    [InlineData("9am-5pm Mon-Fri, 9am-noon Sat", "Mo-Fr 09:00-17:00; Sa 09:00-12:00")]
    [InlineData("weekdays 8.30-15.00 (closed 12.00-13.00)", "Mo-Fr 08:30-12:00,13:00-15:00")]
    [InlineData("Mo-Fr 9:00-17:00, lunch 1-2", "Mo-Fr 09:00-13:00,14:00-17:00")]
    [InlineData("Mo-Fr 08:00-16:00; 12:00-13:00 off", "Mo-Fr 08:00-12:00,13:00-16:00")]
    [InlineData("Mo-Fr 08:00-16:00; Fr 12:00-13:00 off", "Mo-Th 08:00-16:00; Fr 08:00-12:00,13:00-16:00")]
    [InlineData("Mo-Fr 08:00-16:00, closed Sat-Sun", "Mo-Fr 08:00-16:00")]
    [InlineData("08:00-16:00, closed Sundays", "Mo-Sa 08:00-16:00")]
    [InlineData("Mo-Sa 08:00-16:00; Sa closed, Su 09:00-10:00", "Mo-Fr 08:00-16:00; Su 09:00-10:00")]
    [InlineData("Mo-Fr 08:30-12:00,01:00-04:00", "Mo-Fr 08:30-12:00,13:00-16:00")]
    [InlineData("Fr 18:00-24:00,01:00-04:00", "Fr 01:00-04:00,18:00-24:00")]
    [InlineData("Fr 22:00-6:00", "Fr 22:00-06:00")]
    [InlineData("Fr 22:00-06:00; break 02:00-03:00", "Fr 22:00-02:00; Sa 03:00-06:00")]
    [InlineData("Mon-Fri: 09:00-18:00 (customers 09:00-17:00); Sat: qeyri-iş günü; Sun: ", "Mo-Fr 09:00-18:00")]
    [InlineData("Fri 9-5 next day", "Fr 09:00-05:00")]
    [InlineData("Fr 09:00-09:00 (next day)", "Fr 09:00-33:00")]
    [InlineData("Fr 09:00-10:00 next day", null)]
    [InlineData("Mon-Fri 9-5; Fri 2027-12-24 closed", "Mo-Fr 09:00-17:00")]
    [InlineData("Mo-Fr 09:00-17:00; 2027-12-24 Fr off", "Mo-Fr 09:00-17:00")]
    [InlineData("Mo-Fr 09:00-17:00; Fr,2027-12-24 off", "Mo-Th 09:00-17:00")]
    [InlineData("Sat: 09:00 - növbəti gün 04:00-ə kimi", "Sa 09:00-04:00")]
    [InlineData("شنبه تا چهارشنبه ۷:۳۰ تا ۱۴؛ پنج‌شنبه ۷:۳۰ الی ۱۲:۳۰", "Mo-We 07:30-14:00; Th 07:30-12:30; Sa-Su 07:30-14:00")]
    [InlineData("07:45-15:00 (Tue-Sat)", "Tu-Sa 07:45-15:00")]
    [InlineData("9-5 (Mon-Fri), 9-1 (Sat), Sun (closed)", "Mo-Fr 09:00-17:00; Sa 09:00-13:00")]
    [InlineData("Mo-Fr 08:00-14:00 (closed Thu)", "Mo-We 08:00-14:00; Fr 08:00-14:00")]
    [InlineData("Mon-Fri 9-5 (Fri 9-1)", "Mo-Th 09:00-17:00; Fr 09:00-13:00")]
    [InlineData("Mon-Fri (9-5) (12-1 lunch)", "Mo-Fr 09:00-12:00,13:00-17:00")]
    [InlineData("9-5 Mon-Fri, 9-1 Sat, closed Sun", "Mo-Fr 09:00-17:00; Sa 09:00-13:00")]
    [InlineData("9-5 Mon-Fri, Sat 9-1", "Mo-Fr 09:00-17:00; Sa 09:00-13:00")]
    [InlineData("9-5 Mon-Fri 9-1 Sat", "Mo-Fr 09:00-17:00; Sa 09:00-13:00")]
    [InlineData("9-5, Sat 9-1", "Mo-Fr 09:00-17:00; Sa 09:00-13:00; Su 09:00-17:00")]
    [InlineData("Mon-Fri:\n9-5\nSat\n9-1", "Mo-Fr 09:00-17:00; Sa 09:00-13:00")]
    [InlineData("Mon-Fri 9-5, 12-1 closed", "Mo-Fr 09:00-12:00,13:00-17:00")]
    [InlineData("10:00-13:00; Mo-Fr 07:00-18:00 open, 13:30-14:00 off", "Mo-Fr 07:00-13:30,14:00-18:00; Sa-Su 10:00-13:00")]
    [InlineData("Mo-Fr 08:00-16:00; PH Mo-Fr off", "Mo-Fr 08:00-16:00")]
    [InlineData("Mo-Sa 08:00-16:00; PH,Sa off", "Mo-Fr 08:00-16:00")]
    [InlineData("Mo-We 08:00-13:00, We 12:30-17:00", "Mo-Tu 08:00-13:00; We 08:00-17:00")]
    [InlineData("Mon-Wed 8-1, Wed 12:30-5", "Mo-Tu 08:00-13:00; We 08:00-17:00")]
    [InlineData("Mo 14:00-18:00,10:00-12:00", "Mo 10:00-12:00,14:00-18:00")]
    [InlineData("Mo 08:00-20:00, Mo 18:00-10:00", "Mo 08:00-34:00")]
    [InlineData("Mo 08:00-34:00", "Mo 08:00-34:00")]
    [InlineData("9-5 Sat, Sun closed", null)]
    [InlineData("Mon-Fri except Wed 9-5", null)]
    [InlineData("Mon-Fri 9-5, Sat open", null)]
    [InlineData("24/7; Mar off", null)]
    [InlineData("Ma 9-5", null)]
    [InlineData("Ma, Di 9-5", null)]
    [InlineData("Mon-Fri: ; Sat: ; Sun: ", null)]
    [InlineData("Jun-Aug Mo-Fr 08:00-12:00", null)]
    [InlineData("Mo-Fr 08:00-16:00 except Wed", "Mo-Tu 08:00-16:00; Th-Fr 08:00-16:00")]
    [InlineData("Mo-Fr 08:00", null)]
    [InlineData("Mo-Fr 08:00-12:00-14:00", null)]
    [InlineData("Mo-Fr 08:00-16:00; 2027-01-04 08:00-10:00", null)]
    [InlineData("by appointment", null)]
    public void Text_is_read_as_people_mean_it_or_not_at_all(string text, string? expected) =>
        (OpeningHoursText.Read(text) is { } reading ? OpeningHoursText.Format(reading.Hours) : null).ShouldBe(expected);

    [Theory]
    [InlineData("Mo-Do 9-17 Uhr, Sa 9-12 Uhr, So geschlossen")]
    [InlineData("Montag bis Donnerstag von 9 bis 17 Uhr; Samstag 9-12")]
    [InlineData("09:00-17:00 (Mo-Do), 09:00-12:00 (Sa)")]
    [InlineData("du lundi au jeudi de 9h à 17h, samedi 9h-12h, fermé le dimanche")]
    [InlineData("De lunes a jueves de 9 a 17 h; sábados 9:00-12:00")]
    [InlineData("L-J 9-17, S 9-12")]
    [InlineData("segunda a quinta-feira das 9h às 17h; sábado 9h-12h")]
    [InlineData("2ª a 5ª 9:00-17:00; Sáb. 9:00-12:00")]
    [InlineData("dal lunedì al giovedì dalle 9 alle 17, sab 9-12, dom chiuso")]
    [InlineData("ma t/m do 9.00-17.00 uur, za 9.00-12.00")]
    [InlineData("pon.-czw. 9-17, sob. 9-12, niedz. nieczynne")]
    [InlineData("Po-Čt 9-17, So 9-12")]
    [InlineData("Luni-Joi 9-17, Sâmbătă 9-12")]
    [InlineData("hétfő-csütörtök 9-17, szombat 9-12")]
    [InlineData("mån-tors 9-17, lör 9-12")]
    [InlineData("man-tor 9-17, lør 9-12")]
    [InlineData("ma-to 9-17, la 9-12")]
    [InlineData("Δευτέρα-Πέμπτη 9-17, Σάββατο 9-12")]
    [InlineData("Пн-Чт с 9 до 17, Сб 9-12, Вс выходной")]
    [InlineData("понеділок-четвер 9-17, субота 9-12")]
    [InlineData("PAZARTESİ-PERŞEMBE 09.00-17.00, Cumartesi 09.00-12.00, Pazar kapalı")]
    [InlineData("Bazar ertəsi - Cümə axşamı 09:00-17:00; Şənbə 09:00-12:00; Bazar bağlıdır")]
    public void Days_are_read_in_many_languages(string text)
    {
        var reading = OpeningHoursText.Read(text).ShouldNotBeNull();

        OpeningHoursText.Format(reading.Hours).ShouldBe("Mo-Th 09:00-17:00; Sa 09:00-12:00");
        reading.Caveats.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("10:00-14:00 (I-V)", HoursCaveat.UnreadRemark)]
    [InlineData("Mo-Fr 09:00-17:00 (10:00-16:00)", HoursCaveat.UnreadRemark)]
    [InlineData("Mo-Fr 09:00-17:00 \"in term only\"", HoursCaveat.UnreadRemark)]
    [InlineData("Mo-Fr 09:00-17:00 (closed in August)", HoursCaveat.UnreadRemark)]
    [InlineData("Mo-Fr 09:00-17:00; PH 10:00-12:00", HoursCaveat.PublicHolidays)]
    [InlineData("Mo-Fr 08:00-12:00; 14:00-16:00", HoursCaveat.TimesWithoutDays)]
    [InlineData("Mo-Fr 09:00-17:00; Sa", HoursCaveat.DayWithoutTimes)]
    [InlineData("Mo-Fr 09:00-17:00, Fr 09:00-13:00", HoursCaveat.CommaAdds)]
    [InlineData("Closed Wednesdays; Mon-Fri 9-5", HoursCaveat.ShutThenOpen)]
    [InlineData("Mon-Fri 24h 09:00-12:00", HoursCaveat.TimesBesideAllDay)]
    [InlineData("Daily and Sunday 9-5", HoursCaveat.DailyBesideDays)]
    [InlineData("closed Sundays", HoursCaveat.NeverOpen)]
    internal void What_a_reading_leaves_out_is_told(string text, HoursCaveat caveat) =>
        OpeningHoursText.Read(text).Caveats.ShouldBe([caveat]);

    [Fact]
    public void A_strange_word_anywhere_is_told_or_makes_the_text_unreadable()
    {
        const string Text = "Mo-Fr 08:30-12:00 , 13:00-16:00 ( lunch 2-3 ) ; 9am-1pm ( Sat ) ; Su off";
        OpeningHoursText.Read(Text).Caveats.ShouldBeEmpty();

        foreach (int at in Enumerable.Range(0, Text.Length).Where(at => Text[at] == ' '))
        {
            foreach (string word in (string[])[" summer", " (summer)", " \"summer\""])
            {
                OpeningHoursText.Read(Text.Insert(at, word))?.Caveats.ShouldContain(HoursCaveat.UnreadRemark, Text.Insert(at, word));
            }
        }
    }

    [Fact]
    public void Dates_that_are_off_are_holidays()
    {
        var hours = OpeningHoursText.Read("Mo-Fr 08:00-16:00; 2027 Jan 01, 1406/01/01 off").Hours;

        hours.Holidays.ShouldBe([new(2027, 1, 1), new(2027, 3, 21)]);
        OpeningHoursText.Format(hours).ShouldBe("Mo-Fr 08:00-16:00");
    }

    [Fact]
    public void Any_week_is_read_back_as_it_was_written() => ForAll(Gen.Int[0, 56].Array[0, 6].Array[7], 500, week =>
    {
        var hours = new OpeningHours([.. week.Select(Periods)], []);

        var read = OpeningHoursText.Read(OpeningHoursText.Format(hours))?.Hours;

        Spelled(read).ShouldBe(Spelled(hours), OpeningHoursText.Format(hours));

        static OpenPeriod[] Periods(int[] halfHours) =>
        [
            .. halfHours.Distinct().Order().Chunk(2).Where(ends => ends is [< 48, var close] && close - ends[0] <= 48)
                .Select(ends => new OpenPeriod(new(1800 * ends[0]), new(1800 * ends[1]))),
        ];
    });

    [Fact]
    public void Whatever_is_read_from_damaged_text_can_be_stored() =>
        ForAll(Damaged("Mo-Fr 08:30-12:00,13:00-02:00 (lunch 1-2); 9am-5pm Sat; PH off; 2027-01-04 off", "0123456789:-;, ()apm"), 3000,
            text =>
        {
            if (OpeningHoursText.Read(text)?.Hours is { } hours)
            {
                OpeningHoursText.Read(OpeningHoursText.Format(hours)).ShouldNotBeNull(text);
                hours.Week.SelectMany(day => day).ShouldAllBe(
                    period => period.Open.Seconds <= period.Close.Seconds && period.Close.Seconds < 2 * ClockTime.SecondsPerDay, text);
            }
        });
}
