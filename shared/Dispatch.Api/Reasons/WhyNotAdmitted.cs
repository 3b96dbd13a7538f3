using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why someone is not signed in, or not given access.</summary>
internal static class WhyNotAdmitted
{
    public static Reason UnknownPerson() => Reason.Of("unknown-person", "This vault has no such person.");

    public static Reason OwnAccess() =>
        Reason.Of("own-access", "You cannot change or end your own access. Ask another administrator.");

    public static Reason TooManyPeople(int count) => Reason.Of("too-many-people", $"A vault can have at most {count} people.");

    public static Reason PeopleChanged() => Reason.Of("changed-meanwhile.people", "The people have changed since the preview.");

    public static Reason InvitationUsed() =>
        Reason.Of("invitation-used", "This link has been used or withdrawn. Ask your administrator for a new one.");

    public static Reason InvitationExpired() =>
        Reason.Of("invitation-expired", "This link has expired. Ask your administrator for a new one.");

    public static Reason InvitationOfAnother(string name) =>
        Reason.Of("invitation-of-another", $"This link is for {name}, and you are signed in as someone else.");

    public static Reason VaultExists(string code) =>
        Reason.Of("vault-exists", $"There is a vault with the code {code} already. Choose another.");

    public static Reason MayNotFound() => Reason.Of("may-not-found", "Only an administrator can start another vault.");

    public static Reason FirstRunOver() =>
        Reason.Of("first-run-over", "This address has been used, or has expired. Sign in, or restart Dispatch for a new one.");

    public static Reason BadName() => Reason.Of("bad-name", "Fill in each name, with at most 100 letters.");

    public static Reason NameTaken() => Reason.Of("name-taken", "Someone has that sign-in name already. Choose another.");

    public static Reason WeakPassword() =>
        Reason.Of("weak-password", "A password needs at least 12 characters, and five different ones. A few words will do.");

    public static Reason WrongPassword() => Reason.Of("wrong-password", "That name and password do not match.");

    public static Reason LockedOut(int minutes) =>
        Reason.Of("locked-out", $"Too many wrong passwords. Wait {minutes} minutes, use a passkey, or ask for a new link.");

    public static Reason BadPasskey() => Reason.Of("bad-passkey", "That passkey was not accepted. Try again.");

    public static Reason LastWayIn() => Reason.Of("last-way-in", "That is your only way to sign in. Add another first.");

    public static Reason SignInAgain() =>
        Reason.Of("sign-in-again", "To be sure that it is you, sign out and in again first.");

    public static Reason StaleForm() => Reason.Of("stale-form", "That form was out of date. Try again.");

    public static Reason NoAnswer() => Reason.Of("no-answer", "A service did not answer. Try again in a moment.");
}
