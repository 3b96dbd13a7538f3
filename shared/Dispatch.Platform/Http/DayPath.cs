using Dispatch.Domain.Input;
using Microsoft.AspNetCore.Http;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Platform.Http;

/// <summary>The vault and date that a route names. A handler gets one by naming it as a parameter.</summary>
internal sealed record DayPath(string Vault, LocalDate Date)
{
    public const string Template = "/v1/vaults/{vault}/days/{date}";

    /// <summary>The id of a document about this day.</summary>
    public string Key => $"{Vault}/{LocalDatePattern.Iso.Format(Date)}";

    public static DayPath OfKey(string key)
    {
        int slash = key.LastIndexOf('/');
        return new(key[..slash], LocalDatePattern.Iso.Parse(key[(slash + 1)..]).Value);
    }

    public static ValueTask<DayPath?> BindAsync(HttpContext context)
    {
        var path = context.Request.RouteValues;
        return LocalDatePattern.Iso.Parse((string)path["date"]!) is { Success: true, Value: { Year: >= 1900 and < 3000 } date }
            ? ValueTask.FromResult<DayPath?>(new DayPath((string)path["vault"]!, date))
            : throw new BadInputException("date", $"'{path["date"]}' is not a date such as 2027-01-04.");
    }
}
