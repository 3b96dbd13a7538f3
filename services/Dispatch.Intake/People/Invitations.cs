using Dispatch.Api.People;
using Dispatch.Platform.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using QRCoder;

namespace Dispatch.Intake.People;

/// <summary>Makes the links that people open, at the address under which the console is known to them.</summary>
internal sealed class Invitations(string console)
{
    private const int PixelsPerModule = 6;

    public static ValueTask<Invitations?> BindAsync(HttpContext context)
    {
        var request = context.Request;
        string? Header(string name) => request.Headers[name].FirstOrDefault()?.Split(',')[0];
        string address = PublicAddress.From(context.RequestServices.GetRequiredService<IConfiguration>())
            ?? PublicAddress.Of(Header("Origin"))
            ?? PublicAddress.Of($"{Header("X-Forwarded-Proto") ?? request.Scheme}://{Header("X-Forwarded-Host") ?? request.Host.Value}")
            ?? "";
        return ValueTask.FromResult<Invitations?>(new(address));
    }

    public InvitationView ViewOf(Member member, string secret)
    {
        string address = $"{console}/join/{secret}";
        byte[] picture = PngByteQRCodeHelper.GetQRCode(address, QRCodeGenerator.ECCLevel.M, PixelsPerModule);
        return new(
            member.Id, member.Name, member.Role, address, member.Link!.Until, $"data:image/png;base64,{Convert.ToBase64String(picture)}");
    }
}
