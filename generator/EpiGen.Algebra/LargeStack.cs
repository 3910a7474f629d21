using System.Runtime.ExceptionServices;

namespace EpiGen.Algebra;

/// <summary>
/// Runs recursive work on a thread whose stack holds the deepest expression. An overflow would end the user's editor.
/// </summary>
internal static class LargeStack
{
    // Address space only: pages are committed as the stack grows.
    private const int Bytes = 256 << 20;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(RunAndCatch, Bytes) { IsBackground = true, Name = "EpiGen" };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void RunAndCatch()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
