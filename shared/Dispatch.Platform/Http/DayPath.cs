using Dispatch.Domain.Input;
using Dispatch.Domain.Time;
using Microsoft.AspNetCore.Http;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Platform.Http;

/// <summary>The vault and date that a route names. A handler gets one by naming it as a parameter.</summary>
internal sealed record DayPath(string Vault, LocalDate Date)
{
    public const string Template = "/v1/vaults/{vault}/days/{date}";

    /// <summary>
    /// SQL that holds for the documents of one vault's days. It takes the vault's id twice. That id may itself hold a slash, so a key is
    /// the vault's only if nothing but a date follows.
    /// </summary>
    public const string KeyIsOfVault = "starts_with(d.id, ? || '/') and length(d.id) = length(?) + 11";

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
        return IsoText.DateOf((string)path["date"]!) is { } date
            ? ValueTask.FromResult<DayPath?>(new DayPath((string)path["vault"]!, date))
            : throw new BadInputException("date", $"'{path["date"]}' is not a date such as 2027-01-04.");
    }
}
