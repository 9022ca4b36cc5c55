package org.dimwire.app.base;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.osgi.framework.BundleException;

/** Turns exceptions into words for users. */
public final class Reasons {
    private Reasons() {}

    /** One line, which names a class only when the exception says nothing else. */
    public static String of(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = failure.getMessage();
        if (cause != null && (message == null || message.equals(cause.toString()) || isWrapper(failure))) {
            return of(cause);
        }
        if (failure instanceof InterruptedException) {
            return "interrupted";
        }
        return message == null ? failure.getClass().getSimpleName() : oneLine(message + remark(failure));
    }

    /** The text with no line break, nor any character that a terminal would act on. */
    public static String oneLine(String text) {
        return text.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?");
    }

    private static boolean isWrapper(Throwable failure) {
        return failure instanceof InvocationTargetException
                || failure instanceof ExecutionException
                || failure instanceof CompletionException
                || failure instanceof BundleException;
    }

    /** What the message leaves to the name of the class. */
    private static String remark(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return ": no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return ": permission denied";
        } else if (failure instanceof NotDirectoryException || failure instanceof FileAlreadyExistsException) {
            return ": not a folder";
        } else if (failure instanceof ClassNotFoundException || failure instanceof NoClassDefFoundError) {
            return ": no such class";
        }
        return "";
    }
}
