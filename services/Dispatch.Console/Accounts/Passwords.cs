using Dispatch.Api.Reasons;
using Microsoft.AspNetCore.Identity;

namespace Dispatch.WebConsole;

internal sealed class Passwords(UserManager<Account> users)
{
    public async Task<Account> CheckAsync(string name, string password)
    {
        if (name.Any(char.IsControl) || await users.FindByNameAsync(name) is not { PasswordHash: not null } account)
        {
            // As slow as a wrong password, so that the time does not tell who has an account.
            users.PasswordHasher.HashPassword(new Account { Name = name }, password);
            throw WhyNotAdmitted.WrongPassword().Refused();
        }

        if (await users.IsLockedOutAsync(account))
        {
            throw WhyNotAdmitted.LockedOut(IdentitySetup.LockOutMinutes).Refused();
        }

        // Counted as wrong until it proves right, so that guesses sent together are each counted, or not tried.
        (await users.AccessFailedAsync(account)).Require();
        if (!await users.CheckPasswordAsync(account, password))
        {
            throw WhyNotAdmitted.WrongPassword().Refused();
        }

        await SaveUnlockedAsync(account);
        return account;
    }

    public async Task SetAsync(Account account, string password)
    {
        foreach (var validator in users.PasswordValidators)
        {
            (await validator.ValidateAsync(users, account, password)).Require();
        }

        account.PasswordHash = users.PasswordHasher.HashPassword(account, password);
        await SaveUnlockedAsync(account);
    }

    private async Task SaveUnlockedAsync(Account account)
    {
        account.FailedAttempts = 0;
        (await users.SetLockoutEndDateAsync(account, null)).Require();
    }
}
