using Dispatch.App;

return await CommandRunner.RunAsync(DispatchCommand.Create(), args);
