package org.mcxloc.bridge;

import java.io.File;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Tells FileInstall to leave jars to us, and only say when one changes. On its own it would run a jar beside the
 * shipped bundle that the jar is meant to replace. This is a proxy, since the interface lives inside the framework.
 */
final class JarInstaller implements InvocationHandler {
    private static final String FILE_INSTALL = "org.apache.felix.fileinstall";

    private final Runnable onChange;

    private JarInstaller(Runnable onChange) {
        this.onChange = onChange;
    }

    /** Does nothing unless the bundle is FileInstall. */
    static void registerWith(Bundle bundle, BundleContext context, Runnable onChange) {
        if (!FILE_INSTALL.equals(bundle.getSymbolicName())) {
            return;
        }
        try {
            Class<?> type = bundle.loadClass(FILE_INSTALL + ".ArtifactInstaller");
            Object service =
                    Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new JarInstaller(onChange));
            context.registerService(type.getName(), service, null);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this FileInstall has no ArtifactInstaller", e);
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "canHandle" -> DeployFolder.isJar(((File) arguments[0]).getName());
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> getClass().getName();
            default -> {
                onChange.run();
                yield null;
            }
        };
    }
}
