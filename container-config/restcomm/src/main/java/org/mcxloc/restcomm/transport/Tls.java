package org.mcxloc.restcomm.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * How connections are secured, in both directions.
 *
 * @param context holds this server's certificate, and the authorities that it trusts
 * @param clientCertificates whether whoever connects must show a trusted certificate
 */
public record Tls(SSLContext context, boolean clientCertificates) {
    Socket asServer(Socket accepted) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(accepted, null, true);
        socket.setNeedClientAuth(clientCertificates);
        return handshake(socket);
    }

    /** The peer's certificate must be trusted, and must carry the name or address by which the peer was configured. */
    Socket asClient(Socket connected, InetSocketAddress peer) throws IOException {
        SSLSocket socket = (SSLSocket)
                context.getSocketFactory().createSocket(connected, peer.getHostString(), peer.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return handshake(socket);
    }

    private static Socket handshake(SSLSocket socket) throws IOException {
        socket.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        socket.startHandshake();
        return socket;
    }
}
