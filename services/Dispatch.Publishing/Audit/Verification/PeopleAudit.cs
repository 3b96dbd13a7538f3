using Dispatch.Api.Audit;
using Dispatch.Platform.Security;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>Holds Intake's events about people and approvals to who may cause them. It reads them by their fields' names.</summary>
internal sealed class PeopleAudit
{
    private readonly Dictionary<string, string> _askers = [];

    /// <returns>What is wrong with the event.</returns>
    public IEnumerable<string> Add(ChainedEvent stored)
    {
        string Field(string name) => stored.Payload!.Value.GetProperty(name).ToString();
        bool IsBy(Role role) => stored.Actor == $"{role.Name()}:{Field("by")}";

        switch (stored.Type)
        {
            case "person-invited" or "person-invited-again" or "person-changed" when !IsBy(Role.Admin):
            case "person-removed" when !IsBy(Role.Admin) && !IsBy(Role.Approver):
                return ["it was not made by the administrator whom it names."];
            case "approval-requested":
                _askers[Field("request")] = Field("by");
                return [];
            case "approval-given" when !_askers.Remove(Field("request"), out string? asker) || asker == Field("by") || !IsBy(Role.Approver):
                return ["it is not a second person's approval of a request that waited."];
            default:
                return [];
        }
    }
}
