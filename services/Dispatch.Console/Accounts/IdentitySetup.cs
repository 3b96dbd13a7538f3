using System.Diagnostics.CodeAnalysis;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Events;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.WebConsole;

internal static class IdentitySetup
{
    public const int ShortestPassword = 12;
    public const int LockOutMinutes = 15;

    public static void AddAccounts(this IServiceCollection services)
    {
        services.AddSingleton<ILookupNormalizer, NameFolding>();
        services.AddIdentityCore<Account>(identity =>
        {
            identity.User.AllowedUserNameCharacters = "";
            identity.Lockout.MaxFailedAccessAttempts = 5;
            identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockOutMinutes);
            identity.Password = new()
            {
                RequiredLength = ShortestPassword,
                RequiredUniqueChars = 5,
                RequireDigit = false,
                RequireLowercase = false,
                RequireUppercase = false,
                RequireNonAlphanumeric = false,
            };
        }).AddUserStore<AccountStore>();

        // The passkey says whose it is, so that nobody types a name.
        services.Configure<IdentityPasskeyOptions>(passkeys => passkeys.ResidentKeyRequirement = "required");
        services.AddScoped<IPasskeyHandler<Account>, PasskeyHandler<Account>>();
        services.AddSingleton<AccountStore>().AddSingleton<Tickets>().AddSingleton<SessionStore>().AddSingleton<FirstRun>();
        services.AddScoped<Passwords>().AddScoped<Passkeys>().AddScoped<Enrolment>();
    }

    public static RefusedException Refused(this Reason reason) => new(Refusal.Forbidden(reason));

    public static void Require(this IdentityResult result)
    {
        if (result.Errors.FirstOrDefault()?.Code is { } code)
        {
            throw Refused(code switch
            {
                nameof(IdentityErrorDescriber.DuplicateUserName) => WhyNotAdmitted.NameTaken(),
                _ when code.StartsWith("Password", StringComparison.Ordinal) => WhyNotAdmitted.WeakPassword(),
                _ => WhyNotAdmitted.StaleForm(),
            });
        }
    }

    // A phone and a desk may type the same Persian letter or digit differently.
    private sealed class NameFolding : ILookupNormalizer
    {
        [return: NotNullIfNotNull(nameof(name))]
        public string? NormalizeName(string? name) => name is null ? null : Folding.Plain(Folding.Tidy(name));

        [return: NotNullIfNotNull(nameof(email))]
        public string? NormalizeEmail(string? email) => email;
    }
}
