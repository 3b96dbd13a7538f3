using Dispatch.App;
using Dispatch.App.Commands;

return await CommandRunner.RunAsync(DispatchCommand.Create(), args);
