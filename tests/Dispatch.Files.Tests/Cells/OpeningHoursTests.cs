using CsCheck;
using Dispatch.Formats;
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
    [InlineData("Sat: 09:00 - növbəti gün 04:00-ə kimi", "Sa 09:00-04:00")]
    [InlineData("شنبه تا چهارشنبه ۷:۳۰ تا ۱۴؛ پنج‌شنبه ۷:۳۰ الی ۱۲:۳۰", "Mo-We 07:30-14:00; Th 07:30-12:30; Sa-Su 07:30-14:00")]
    [InlineData("Mon-Fri: ; Sat: ; Sun: ", null)]
    [InlineData("Jun-Aug Mo-Fr 08:00-12:00", null)]
    [InlineData("Mo-Fr 08:00-16:00 except Wed", null)]
    [InlineData("Mo-Fr 08:00", null)]
    [InlineData("Mo-Fr 08:00-12:00-14:00", null)]
    [InlineData("Mo-Fr 08:00-16:00; 2027-01-04 08:00-10:00", null)]
    [InlineData("by appointment", null)]
    public void Text_is_read_as_people_mean_it_or_not_at_all(string text, string? expected) =>
        (OpeningHoursText.TryParse(text, out var hours) ? OpeningHoursText.Format(hours) : null).ShouldBe(expected);

    [Fact]
    public void Dates_that_are_off_are_holidays()
    {
        OpeningHoursText.TryParse("Mo-Fr 08:00-16:00; 2027 Jan 01, 1406/01/01 off", out var hours).ShouldBeTrue();

        hours.Holidays.ShouldBe([new(2027, 1, 1), new(2027, 3, 21)]);
        OpeningHoursText.Format(hours).ShouldBe("Mo-Fr 08:00-16:00");
    }

    [Fact]
    public void Any_week_is_read_back_as_it_was_written() => ForAll(Gen.Int[0, 56].Array[0, 6].Array[7], 500, week =>
    {
        var hours = new OpeningHours([.. week.Select(Periods)], []);

        OpeningHoursText.TryParse(OpeningHoursText.Format(hours), out var read).ShouldBeTrue(OpeningHoursText.Format(hours));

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
            if (OpeningHoursText.TryParse(text, out var hours))
            {
                hours.Week.SelectMany(day => day).ShouldAllBe(
                    period => period.Open.Seconds <= period.Close.Seconds && period.Close.Seconds < 2 * ClockTime.SecondsPerDay, text);
            }
        });
}
