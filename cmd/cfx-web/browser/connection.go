//go:build peers

package browser

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"
)

// A driver is a WebDriver server. Its address is that of the session, once there is one.
type driver struct{ address string }

func (d driver) send(c command, parameters object) (json.RawMessage, error) {
	var body []byte
	var err error
	if c.method == http.MethodPost {
		body, err = json.Marshal(parameters)
	}
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequest(c.method, d.address+c.path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	client := http.Client{Timeout: patience}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }() // it is only read
	var reply struct{ Value json.RawMessage }
	err = json.NewDecoder(response.Body).Decode(&reply)
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %.500s", response.Status, reply.Value)
	}
	return reply.Value, err
}

// A marionette speaks Firefox's own form of WebDriver, as Debian has no driver for it. A
// packet is a length, a colon and JSON. A command is [0, id, name, parameters], and its
// reply [1, id, error, result].
type marionette struct {
	socket  net.Conn
	replies *bufio.Reader
}

func (m marionette) receive(packet any) error {
	var length int
	_, err := fmt.Fscanf(m.replies, "%d:", &length)
	if err != nil {
		return err
	}
	content := make([]byte, length)
	_, err = io.ReadFull(m.replies, content)
	if err != nil {
		return err
	}
	return json.Unmarshal(content, packet)
}

func (m marionette) send(c command, parameters object) (json.RawMessage, error) {
	packet, err := json.Marshal([]any{0, 0, "WebDriver:" + c.name, parameters})
	if err != nil {
		return nil, err
	}
	err = m.socket.SetDeadline(time.Now().Add(patience))
	if err != nil {
		return nil, err
	}
	_, err = fmt.Fprintf(m.socket, "%d:%s", len(packet), packet)
	if err != nil {
		return nil, err
	}
	var failure *struct{ Error, Message string }
	var result struct{ Value json.RawMessage }
	err = m.receive(&[]any{nil, nil, &failure, &result})
	if failure != nil {
		return nil, fmt.Errorf("%s: %s", failure.Error, failure.Message)
	}
	return result.Value, err
}
