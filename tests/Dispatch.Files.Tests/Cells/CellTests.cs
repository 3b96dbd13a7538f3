using System.Globalization;
using CsCheck;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using NodaTime;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class CellTests
{
    [Theory]
    [InlineData("1,234.50", "1234.50", "")]
    [InlineData("1.234,50 €", "", "1234.50")]
    [InlineData("1,234", "1234", "1.234")]
    [InlineData("US$ 1 234", "1234", "1234")]
    [InlineData("CHF 1'234.-", "1234", "1234")]
    [InlineData("₹12,34,567", "1234567", "")]
    [InlineData("۱۲٬۵۰۰٫۵ ریال", "12500.5", "12500.5")]
    [InlineData("٤٥٠٠", "4500", "4500")]
    [InlineData(" $ -   ", "0", "0")]
    [InlineData("–", "0", "0")]
    [InlineData("(500)", "-500", "-500")]
    [InlineData("1.2E+05", "120000", "120000")]
    [InlineData("1.23457E+11", "", "")]
    [InlineData("12$50", "", "")]
    [InlineData("120k", "", "")]
    [InlineData("12 34", "", "")]
    public void Amounts(string text, string withPoint, string withComma)
    {
        var read = NumberText.Amount(new(text));

        ($"{read.First}", $"{read.Second}").ShouldBe((withPoint, withComma));
    }

    [Fact]
    public void Any_amount_in_any_style_is_read_exactly() => ForAll(
        Gen.Select(Gen.Long[0, 1_000_000_000_000_000], Gen.Int[0, 14], OneOf(",.", ".,", " ,", "\u00A0,", "'.", "٬٫"),
            OneOf("{0}", "${0}", "{0} €", "IRR {0}"), OneOf('0', '۰', '٠')),
        3000,
        given =>
        {
            var (cents, shift, marks, currency, zero) = given;
            decimal amount = cents / (long)Math.Pow(10, shift) / 100m;
            string digits =
                amount.ToString("N2", new NumberFormatInfo { NumberGroupSeparator = marks[..1], NumberDecimalSeparator = marks[1..] });
            string text = string.Concat(
                currency.Replace("{0}", digits).Select(letter => char.IsAsciiDigit(letter) ? (char)(zero + letter - '0') : letter));

            var read = NumberText.Amount(new(text));

            (read.IsAmbiguous, read.First ?? read.Second).ShouldBe((false, amount), text);
        });

    [Theory]
    [InlineData("1405/10/14", "2027-01-04")]
    [InlineData("۱۴/۱۰/۱۴۰۵", "2027-01-04")]
    [InlineData("دوشنبه ۱۴ دی ۱۴۰۵", "2027-01-04")]
    [InlineData("14051014", "2027-01-04")]
    [InlineData("1403/12/30", "2025-03-20")]
    [InlineData("1404/12/30", "")]
    [InlineData("Monday, January 4th, 2027", "2027-01-04")]
    [InlineData("04-Jan-27", "2027-01-04")]
    [InlineData("46391", "2027-01-04")]
    [InlineData("2027-01-04T00:00:00Z", "2027-01-04")]
    [InlineData("2027-01-04T22:00:00Z", "")]
    [InlineData("2027-02-30", "")]
    public void Dates(string text, string date) => $"{DateText.Read(text).First:uuuu-MM-dd}".ShouldBe(date);

    [Fact]
    public void Any_date_is_read_in_either_calendar_and_either_order() => ForAll(Gen.Int[0, 12_000], 1000, days =>
    {
        var date = new DateTime(2020, 1, 1).AddDays(days);
        var (solar, expected) = (new PersianCalendar(), LocalDate.FromDateTime(date));

        DateText.Read($"{solar.GetYear(date)}/{solar.GetMonth(date)}/{solar.GetDayOfMonth(date)}").ShouldBe(new(expected, expected));
        DateText.Read($"{date:dd/MM/yyyy}").First.ShouldBe(expected);
        DateText.Read($"{date:M/d/yy}").Second.ShouldBe(expected);
        DateText.Read($"{date:d MMM yyyy}").ShouldBe(new(expected, expected));
    });

    [Fact]
    public void Any_time_is_read_in_every_common_form() => ForAll(Gen.Int[0, 1439], 1000, minutes =>
    {
        var time = DateTime.MinValue.AddMinutes(minutes);
        string[] forms =
        [
            $"{time:H:mm}",
            $"{time:HH:mm:ss}",
            $"{time:h:mm tt}",
            $"{time:HHmm}",
            $"{time:H'h'mm}",
            $"{time:HH.mm}",
            $"{minutes / 1440.0:0.000000000}",
        ];

        Array.ForEach(forms, form => TimeText.Read(new(form)).First.ShouldBe(new ClockTime(60 * minutes), form));
    });

    [Theory]
    [InlineData("35,71", 35.71)]
    [InlineData("۳۵/۷۱", 35.71)]
    [InlineData("−35.71", -35.71)]
    [InlineData("35°42′36″ S", -35.71)]
    [InlineData("(35.71)", -35.71)]
    [InlineData("３５．７１-", -35.71)]
    [InlineData("35.71 E", null)]
    [InlineData("NaN", null)]
    public void Latitudes(string text, double? degrees) =>
        (DegreesText.Read(text, "ns") is { } read ? Math.Round(read, 9) : (double?)null).ShouldBe(degrees);
}
